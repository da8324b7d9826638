"""An accent: a distribution over what is said for each phone."""

import json
import math
import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from operator import itemgetter
from pathlib import Path

from byear.analyzers.phonetics.accents.alignment import realisations
from byear.analyzers.phonetics.accents.phones import is_vowel, to_units
from byear.analyzers.phonetics.pronouncing import Phones
from byear.support.atomic import atomic_write
from byear.support.errors import InputError, LimitError, from_newer_release, newer_format

DATA = Path(__file__).parent / "data"
FORMAT_VERSION = 1
#: What is said less than this share as often as a phone's commonest form is dropped.
_THRESHOLD = 0.2
MAX_PHONES = 1000

_FORMAT = "byear accent"
#: Marks the distribution of a consonant or r-coloured vowel that stands before a vowel.
BEFORE_VOWEL = " _V"


class Accent:
    """How a group of speakers says each phone.

    `phones` maps a phone or diphthong to what is said for it and how often. Phones are parted by spaces, and "" is a
    dropped sound. A key such as "t _V" holds before a vowel, in place of "t". Other phones stay as they are.

    >>> accent = Accent.learn([(("θ", "ɪ", "n"), ("s", "ɪ", "n")), (("θ", "ɪ", "k"), ("θ", "ɪ", "k"))])
    >>> accent.variants(("m", "ɪ", "θ"))
    [(('m', 'ɪ', 's'), 0.0)]
    """

    def __init__(self, phones: Mapping[str, Mapping[str, float]], *, name: str = "") -> None:
        self.name = name
        self.phones = {key: dict(sorted(said.items(), key=_commonest)) for key, said in sorted(phones.items())}
        self._options = {
            key: [(tuple(form.split()), math.log(max(said.values()) / share)) for form, share in said.items()]
            for key, said in self.phones.items()
        }

    @classmethod
    def learn(
        cls, pairs: Iterable[tuple[Sequence[str], Sequence[str]]], *, name: str = "", context: bool = True
    ) -> "Accent":
        """Learn from pairs of canonical and observed phones.

        With `context`, a consonant has a second distribution for when a vowel follows. The paper has none.
        """
        units = [(to_units(canonical), to_units(observed)) for canonical, observed in pairs]
        if not any(canonical and observed for canonical, observed in units):
            raise InputError("there are no pronunciations to learn an accent from; give at least one pair")
        if any(len(side) > MAX_PHONES for pair in units for side in pair):
            raise LimitError(f"a pronunciation has over {MAX_PHONES} phones; split it into sentences or words")
        aligned = zip((canonical for canonical, _ in units), realisations(units), strict=True)
        return from_aligned(aligned, name=name, context=context)

    def variants(self, phones: Sequence[str], n: int = 5) -> list[tuple[Phones, float]]:
        """The `n` likeliest ways to say `phones`, other than the canonical one, likeliest first.

        A cost is in nats above the likeliest way of all, which in a mild accent is the canonical one.
        """
        units = to_units(phones)
        beam: list[tuple[Phones, float]] = [((), 0.0)]
        for unit, key in zip(units, _keys(units), strict=True):
            options = self._options.get(key) or self._options.get(unit) or [(tuple(unit.split()), 0.0)]
            beam = [(start + form, cost + extra) for form, extra in options for start, cost in beam]
            if len(options) > 1:
                # Two spare places, for the canonical and the empty pronunciation. A repeat keeps its lowest cost.
                beam.sort(key=itemgetter(1))
                lowest = dict(reversed(beam))
                beam = (beam if len(lowest) == len(beam) else sorted(lowest.items(), key=itemgetter(1)))[: n + 2]
        canonical = tuple(phones)
        return [(form, cost) for form, cost in beam if form and form != canonical][: max(n, 0)]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the accent as JSON, for `load_accent`."""
        stored = {"format": _FORMAT, "format_version": FORMAT_VERSION, "name": self.name, "phones": self.phones}
        with atomic_write(path) as file:
            file.write(json.dumps(stored, ensure_ascii=False, indent=1).encode(errors="replace") + b"\n")


def from_aligned(aligned: Iterable[tuple[list[str], list[str]]], *, name: str = "", context: bool = True) -> Accent:
    """Count what was said for each canonical unit, and drop the rare forms."""
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for units, said in aligned:
        for key, form in zip(_keys(units) if context else units, said, strict=True):
            counts[key][form] += 1
    for key in list(counts):
        counts.setdefault(key.removesuffix(BEFORE_VOWEL), counts[key])
    phones = {}
    for key, forms in counts.items():
        kept = {form: count for form, count in forms.items() if count / max(forms.values()) >= _THRESHOLD}
        phones[key] = {form: round(count / sum(kept.values()), 4) for form, count in kept.items()}
    return Accent(phones, name=name)


def load_accent(name_or_path: str | os.PathLike[str]) -> Accent:
    """A shipped accent by its name, or the accent in a file.

    >>> load_accent("ja").variants(("b", "ʌ", "s"))[0][0]
    ('b', 'ɑ', 's', 'ʊ')
    """
    shipped = {path.stem: path for path in sorted(DATA.glob("*.json"))}
    path = shipped.get(name_or_path, name_or_path) if isinstance(name_or_path, str) else name_or_path
    remedy = "make one with `index accent learn`"
    try:
        stored = json.loads(Path(path).read_bytes())
    except OSError as error:
        raise InputError(
            f"{path}: cannot read an accent ({error.strerror}); name a file or one of: {', '.join(shipped)}"
        ) from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: this is not an accent file, or it is damaged ({error}); {remedy}") from None
    if not isinstance(stored, dict) or stored.get("format") != _FORMAT:
        raise InputError(f"{path}: this is not an accent file; {remedy}")
    version, phones = stored.get("format_version"), stored.get("phones")
    if isinstance(version, int) and version > FORMAT_VERSION:
        raise InputError(from_newer_release(path, "accent", newer_format(version, FORMAT_VERSION)))
    if version != FORMAT_VERSION or not isinstance(phones, dict):
        raise InputError(f'{path}: the accent is damaged, as "format_version" or "phones" is wrong; {remedy}')
    for key, said in phones.items():
        if not (isinstance(said, dict) and said and all(_is_share(share) for share in said.values())):
            raise InputError(f"{path}: the accent is damaged at {key!r}; give each form a share above 0 and up to 1")
    return Accent(phones, name=str(stored.get("name", "")))


def _is_share(value: object) -> bool:
    return isinstance(value, int | float) and 1e-12 < value <= 1


def _commonest(item: tuple[str, float]) -> tuple[float, str]:
    return -item[1], item[0]


def _keys(units: list[str]) -> list[str]:
    vowels = [*map(is_vowel, units), False]
    return [
        unit + BEFORE_VOWEL if vowels[i + 1] and (not vowels[i] or unit in "ɚɝ") else unit
        for i, unit in enumerate(units)
    ]
