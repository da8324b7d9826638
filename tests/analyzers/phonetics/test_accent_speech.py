import sys
import wave

import numpy as np
import pytest
from helpers.command_line import run
from helpers.speaker import PROMPTS, record

from byear.analyzers.phonetics.accents import load_accent
from byear.analyzers.phonetics.accents.audio import read_wav
from byear.analyzers.phonetics.accents.speech import learn_from_speech
from byear.support.errors import ByearError, InputError, LimitError


def write_wav(path, frames, *, rate=16_000, width=2, channels=1):
    with wave.open(str(path), "wb") as file:
        file.setparams((channels, width, rate, 0, "NONE", ""))
        file.writeframes(frames)
    return path


def commonest(accent, phone):
    return next(iter(accent.phones[phone]))


def test_known_substitutions_are_found_in_speech(tmp_path):
    plain = learn_from_speech(record(tmp_path, {}), context=False)
    assert (commonest(plain, "θ"), commonest(plain, "i"), commonest(plain, "m")) == ("θ", "i", "m")

    recordings = record(tmp_path, {"θ": "s", "i": "ɑ"})
    recordings.append((write_wav(tmp_path / "quiet.wav", bytes(3200)), PROMPTS[0]))
    (tmp_path / "prompts.tsv").write_text("".join(f"{path.name}\t{prompt}\n" for path, prompt in recordings))
    out = tmp_path / "a.json"
    result = run("accent", "listen", tmp_path / "prompts.tsv", "--out", out, "--no-context")
    assert "quiet.wav: left out" in result.stderr and "12 recordings" in result.stderr
    accented = load_accent(out)
    assert "s" in accented.phones["θ"] and commonest(accented, "θ") != "θ"
    assert (commonest(accented, "i"), commonest(accented, "m")) == ("ɑ", "m")


@pytest.mark.parametrize(("rate", "width", "channels"), [(8000, 1, 1), (16_000, 2, 1), (44_100, 3, 2), (48_000, 4, 2)])
def test_any_pcm_wav_gives_the_same_tone(tmp_path, rate, width, channels):
    tone = np.sin(2 * np.pi * 440 * np.arange(rate) / rate) / 2
    samples = np.repeat(tone * 2**31, channels).astype("<i4").view(np.uint8).reshape(-1, 4)[:, -width:]
    frames = (samples ^ 0x80 if width == 1 else samples).tobytes()
    heard = np.frombuffer(
        read_wav(write_wav(tmp_path / "a.wav", frames, rate=rate, width=width, channels=channels)), "h"
    )
    assert np.abs(heard / 2**15 - np.sin(2 * np.pi * 440 * np.arange(16_000) / 16_000) / 2).max() < 0.02


def test_bad_recordings_and_prompts_are_named(tmp_path):
    good = write_wav(tmp_path / "good.wav", bytes(3200))
    (tmp_path / "a.mp3").write_bytes(b"ID3" * 20)
    for path, prompt, message in [
        (tmp_path / "a.mp3", "hello", "a.mp3: this is not a PCM WAV"),
        (tmp_path / "none.wav", "hello", "none.wav: cannot read"),
        (write_wav(tmp_path / "empty.wav", b""), "hello", "empty.wav: the recording is empty"),
        (good, "room 101", "cannot pronounce '101'"),
        (good, "...", "no words"),
    ]:
        with pytest.raises(InputError, match=message):
            learn_from_speech([(path, prompt)])
    with pytest.raises(LimitError, match="60 seconds"):
        read_wav(write_wav(tmp_path / "long.wav", bytes(8000 * 61), rate=8000, width=1))


def test_the_missing_extra_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "pocketsphinx", None)
    with pytest.raises(ByearError, match=r"byear\[speech\]"):
        learn_from_speech([(write_wav(tmp_path / "a.wav", bytes(3200)), "hello")])
