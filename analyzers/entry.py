"""A dictionary entry, as readers give it and analyzers take it."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple

from byear.support.errors import InputError


class Gloss(NamedTuple):
    """A meaning, with its language tag when the dictionary gives one."""

    text: str
    language: str = ""


@dataclass(frozen=True, slots=True)
class Example:
    """A sentence or phrase that uses a word. The same sentence in another script is among its translations."""

    text: str
    translations: tuple[Gloss, ...] = ()
    audio: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        _check_texts(self, ("text",))
        _check_lists(self, (("translations", Gloss), ("audio", str)))


@dataclass(frozen=True, slots=True)
class Sense:
    """One meaning of a word. Without a part of speech, it has its entry's.

    >>> Sense(["to read"], "verb", ["اقرأ الكتاب"]).examples[0].text
    'اقرأ الكتاب'
    """

    glosses: tuple[Gloss, ...] = ()
    pos: str = ""
    examples: tuple[Example, ...] = ()

    def __post_init__(self) -> None:
        _check_texts(self, ("pos",))
        _check_lists(self, (("glosses", Gloss), ("examples", Example)))


_TEXT_LISTS = ("pronunciations", "spellings", "variants", "inflections", "audio")
_LISTS = (("glosses", Gloss), *((name, str) for name in _TEXT_LISTS), ("senses", Sense))


@dataclass(frozen=True, slots=True)
class Entry:
    """One entry, with all text as the dictionary wrote it.

    >>> Entry("1", "كِتَاب", glosses=(Gloss("book", "en"),)).headword
    'كِتَاب'
    """

    id: str
    headword: str
    #: The glosses of all senses, in their order and without repeats. Leave them out when giving `senses`.
    glosses: tuple[Gloss, ...] = ()
    #: The dictionary's own pronunciations, in IPA or a romanisation; the first is shown.
    pronunciations: tuple[str, ...] = ()
    #: Other ways to write the same lemma, such as its form in a second script.
    spellings: tuple[str, ...] = ()
    variants: tuple[str, ...] = ()
    inflections: tuple[str, ...] = ()
    #: The main part of speech; if none is given, the first that a sense has.
    pos: str = ""
    #: How common the word is, in any unit that the whole dictionary shares.
    frequency: float | None = None
    #: The headword's language tag, when the file gives one.
    language: str = ""
    #: Empty when `glosses` and `pos` say it all: there is one sense, and it has no examples.
    senses: tuple[Sense, ...] = ()
    #: Recordings of the headword, and a picture: URLs or file names.
    audio: tuple[str, ...] = ()
    image: str = ""
    root: str = ""
    #: Other fields as (name, text), which may be given as a dict. The texts of a repeated name are joined.
    extra: tuple[tuple[str, str], ...] = ()

    def __post_init__(self) -> None:
        """Take lists for tuples and plain text for a gloss, and refuse what would be misread."""
        if not (isinstance(self.id, str) and isinstance(self.headword, str)):
            raise InputError(f"an entry's id and headword must be text; found {self.id!r} and {self.headword!r}")
        if self.frequency is not None and not isinstance(self.frequency, int | float):
            raise InputError(f"entry {self.id!r}: its frequency must be a number; found {self.frequency!r}")
        _check_lists(self, _LISTS)
        if self.image != "" or self.root != "":
            _check_texts(self, ("image", "root"))
        if self.extra != ():
            object.__setattr__(self, "extra", self._named_fields())
        if self.senses:
            self._settle_senses()

    def _named_fields(self) -> tuple[tuple[str, str], ...]:
        given: Any = list(self.extra.items()) if isinstance(self.extra, Mapping) else self.extra
        texts: dict[str, list[str]] = {}
        for pair in given if isinstance(given, list | tuple) else [given]:
            if not (isinstance(pair, list | tuple) and len(pair) == 2 and all(isinstance(part, str) for part in pair)):
                raise InputError(f"entry {self.id!r}: its extra must be a dict of names and texts; found {pair!r}")
            texts.setdefault(pair[0], []).append(pair[1])
        return tuple((name, "; ".join(dict.fromkeys(parts))) for name, parts in texts.items())

    def _settle_senses(self) -> None:
        glosses = tuple(dict.fromkeys(gloss for sense in self.senses for gloss in sense.glosses))
        if self.glosses and set(self.glosses) != set(glosses):
            raise InputError(f"entry {self.id!r}: its glosses are not those of its senses; give only one of the two")
        pos = self.pos or next((sense.pos for sense in self.senses if sense.pos), "")
        object.__setattr__(self, "glosses", glosses)
        object.__setattr__(self, "pos", pos)
        if len(self.senses) == 1 and not self.senses[0].examples and self.senses[0].pos in ("", pos):
            object.__setattr__(self, "senses", ())

    def to_dict(self) -> dict[str, Any]:
        """The whole entry as JSON values. Every gloss is in a sense, even where `senses` is empty.

        >>> Entry("1", "chat", ["cat"], pos="noun").to_dict()["senses"]
        [{'glosses': [{'text': 'cat', 'language': ''}], 'pos': 'noun', 'examples': []}]
        """
        senses = self.senses or ((Sense(self.glosses),) if self.glosses or self.pos else ())
        values: dict[str, Any] = _plain(self)
        values["senses"] = [_plain(replace(sense, pos=sense.pos or self.pos)) for sense in senses]
        values["extra"] = dict(self.extra)
        # JSON has no NaN or infinity.
        values["frequency"] = self.frequency if math.isfinite(self.frequency or 0) else None
        return values


def _unpickle(entry: Entry, state: list[Any]) -> None:
    """A pickle from an earlier release lacks the later fields, which take their defaults."""
    for at, field in enumerate(fields(entry)):
        object.__setattr__(entry, field.name, state[at] if at < len(state) else field.default)


# This is set outside the class, because `dataclass` overwrites `__setstate__` in early releases of Python 3.11.
Entry.__setstate__ = _unpickle  # type: ignore[attr-defined]


def _plain(value: Any) -> Any:
    if isinstance(value, Gloss):
        return value._asdict()
    if isinstance(value, Entry | Sense | Example):
        return {field.name: _plain(getattr(value, field.name)) for field in fields(value)}
    return [_plain(item) for item in value] if isinstance(value, tuple) else value


def _refusal(holder: object, name: str, wanted: str) -> InputError:
    whose = f"entry {holder.id!r}" if isinstance(holder, Entry) else f"byear.{type(holder).__name__}"
    return InputError(f"{whose}: its {name} must be {wanted}; found {getattr(holder, name)!r}")


def _check_texts(holder: object, names: Iterable[str]) -> None:
    for name in names:
        if not isinstance(getattr(holder, name), str):
            raise _refusal(holder, name, "text")


def _check_lists(holder: object, kinds: Iterable[tuple[str, type]]) -> None:
    """Make each field a tuple of its kind. Plain text stands for a gloss or an example."""
    for name, kind in kinds:
        if (values := getattr(holder, name)) == ():
            continue
        if type(values) is tuple and set(map(type, values)) == {kind}:
            continue
        allowed = Sense if kind is Sense else (str, kind)
        listed = isinstance(values, list | tuple) and not isinstance(values, Gloss)
        if not (listed and all(isinstance(value, allowed) for value in values)):
            wanted = {Sense: "byear.Sense objects", Example: "texts or byear.Example objects"}.get(kind, "texts")
            raise _refusal(holder, name, f"a list of {wanted}")
        object.__setattr__(holder, name, tuple(value if isinstance(value, kind) else kind(value) for value in values))
