"""WAV files as the recogniser takes them."""

import os
import wave

import numpy as np

from byear.support.errors import InputError, LimitError

_RATE = 16_000
_MAX_SECONDS = 60


def read_wav(path: str | os.PathLike[str]) -> bytes:
    """A PCM WAV file of any rate, depth and number of channels, as 16-bit mono samples at 16 kHz."""
    try:
        with wave.open(os.fspath(path)) as file:
            rate, width, channels = file.getframerate(), file.getsampwidth(), file.getnchannels()
            # A streamed file does not state its true length, so read and count.
            frames = file.readframes(rate * _MAX_SECONDS + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot read ({error.strerror}); check the name and its permissions") from None
    except (wave.Error, EOFError, RuntimeError, ValueError) as error:
        raise InputError(f"{path}: this is not a PCM WAV file ({error or 'cut short'}); convert it to one") from None
    count = len(frames) // (width * channels)
    if count > rate * _MAX_SECONDS:
        raise LimitError(f"{path}: the recording is over {_MAX_SECONDS} seconds long; split it into sentences")
    length = count * _RATE // max(rate, 1)
    if not length:
        raise InputError(f"{path}: the recording is empty; record it again or remove its line")
    data = np.frombuffer(frames, dtype=np.uint8, count=count * width * channels).reshape(count, channels, width)
    # 8-bit samples are unsigned; of deeper ones, the top two bytes are enough.
    samples = (data - 128.0) * 256 if width == 1 else np.ascontiguousarray(data[:, :, -2:]).view("<i2")
    mono = samples.mean(axis=(1, 2))
    if rate != _RATE:
        mono = np.fft.irfft(np.fft.rfft(mono), length) * length / count
    return bytes(np.clip(np.round(mono), -32768, 32767).astype(np.int16).tobytes())
