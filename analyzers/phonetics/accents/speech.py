"""Learn an accent of English from untranscribed read speech, in the two passes of Boyd (2009)."""

import os
import re
import unicodedata
import warnings
from collections.abc import Callable, Iterable
from typing import Any

from byear.analyzers.phonetics.accents.accent import MAX_PHONES, Accent, from_aligned
from byear.analyzers.phonetics.accents.audio import read_wav
from byear.analyzers.phonetics.accents.phones import to_units
from byear.analyzers.phonetics.pronouncing import Phones, load
from byear.analyzers.phonetics.pronouncing.arpabet import IPA, STRONG, to_ipa
from byear.support.errors import ByearError, InputError, LimitError

_NAMES = {" ".join(phones): name.rstrip("0") for name, phones in IPA.items()}
_BEAM = 1e-80


def learn_from_speech(
    recordings: Iterable[tuple[str | os.PathLike[str], str]],
    *,
    name: str = "",
    context: bool = True,
    warn: Callable[[str], None] = warnings.warn,
) -> Accent:
    """Learn from pairs of a WAV file and the prompt that was read in it. Needs the `speech` extra.

    The first pass recognises phones freely, and keeps each phone's common variants. The second forces each recording
    through its prompt with a choice among those variants, and counts the choices. `warn` is told of each recording
    that does not fit its prompt.

        learn_from_speech([("001.wav", "think of three things")]).save("class.json")
    """
    prompts = [(path, _canonical(path, prompt)) for path, prompt in recordings]
    for path, _ in prompts:
        read_wav(path)  # a bad file is reported before the slow part
    recogniser = _Recogniser()
    heard = [([STRONG.get(p, p) for p in phones], recogniser.phones(read_wav(path))) for path, phones in prompts]
    if not any(observed for _, observed in heard):
        raise InputError("no speech was heard; give recordings of the prompts being read aloud")
    allowed = Accent.learn(heard, context=False).phones
    aligned = []
    for path, phones in prompts:
        units = to_units(phones)
        said = recogniser.choose(read_wav(path), [_choices(unit, allowed) for unit in units])
        if said is None:
            warn(f"{path}: left out, as the speech does not fit its prompt")
        else:
            aligned.append((units, said))
    if not aligned:
        raise InputError("no recording fits its prompt; check that each line names the right file")
    return from_aligned(aligned, name=name, context=context)


def _canonical(path: str | os.PathLike[str], prompt: str) -> Phones:
    phones: list[str] = []
    for word in re.findall(r"\w+(?:['’]\w+)*", unicodedata.normalize("NFC", prompt)):
        pronunciations = load("en").pronounce(word)
        if not pronunciations or any(char.isdigit() for char in word):
            raise InputError(f"{path}: cannot pronounce {word!r} in its prompt; write it out in English letters")
        phones += pronunciations[0]
    if not phones:
        raise InputError(f"{path}: its prompt has no words; give the text that was read")
    if len(phones) > MAX_PHONES:
        raise LimitError(f"{path}: its prompt has over {MAX_PHONES} phones; split the recording into sentences")
    return tuple(phones)


def _choices(unit: str, allowed: dict[str, dict[str, float]]) -> dict[str, float]:
    """What may be said for a unit. The canonical form always may, and as in the paper no phone may be dropped."""
    strong = STRONG.get(unit, unit)
    choices = {form.replace(strong, unit) if unit != strong else form: p for form, p in allowed[strong].items() if form}
    choices.setdefault(unit, min(allowed[strong].values()))
    return choices


class _Recogniser:
    def __init__(self) -> None:
        try:
            import pocketsphinx
        except ImportError:
            raise ByearError("learning from recordings needs pocketsphinx; run: pip install 'byear[speech]'") from None
        options = {"lm": None, "dict": None, "loglevel": "FATAL", "bestpath": False}
        phone_model = pocketsphinx.get_model_path("en-us/en-us-phone.lm.bin")
        self._free = pocketsphinx.Decoder(allphone=phone_model, lw=2.0, beam=1e-20, pbeam=1e-20, **options)
        self._forced = pocketsphinx.Decoder(lw=2.0, beam=_BEAM, pbeam=_BEAM, wbeam=_BEAM, **options)

    def phones(self, audio: bytes) -> Phones:
        """The phones heard with no knowledge of the prompt."""
        return to_ipa(name for name in _decode(self._free, audio) if name in IPA)

    def choose(self, audio: bytes, choices: list[dict[str, float]]) -> list[str] | None:
        """The form that was said at each step, or None when no path fits the audio."""
        forms = {}
        transitions = []
        for step, options in enumerate(choices):
            for form, share in options.items():
                word = form.replace(" ", "_")
                forms[word] = form
                if self._forced.lookup_word(word) is None:
                    self._forced.add_word(word, " ".join(_NAMES[unit] for unit in to_units(form.split())), False)
                transitions.append((step, step + 1, share, word))
        self._forced.add_fsg("prompt", self._forced.create_fsg("prompt", 0, len(choices), transitions))
        self._forced.activate_search("prompt")
        said = [forms[word] for word in _decode(self._forced, audio) if word in forms]
        return said if len(said) == len(choices) else None


def _decode(decoder: Any, audio: bytes) -> list[str]:
    decoder.start_utt()
    decoder.process_raw(audio, full_utt=True)
    decoder.end_utt()
    return [segment.word for segment in decoder.seg() or ()]
