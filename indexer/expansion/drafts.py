"""The first pass of a build: what can be made of an entry without the others, or the counts. Any process can do it."""

import dataclasses
import operator
import pickle
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.entry import Entry
from byear.analyzers.forms import Form
from byear.analyzers.languages.pack import Pack
from byear.analyzers.morphology.grammar import grammar_of
from byear.analyzers.morphology.parts_of_speech import is_name, part_of_speech
from byear.analyzers.morphology.stems import Stemmer
from byear.analyzers.phonetics.accents import Accent
from byear.indexer.expansion.pronunciations import speaker_of
from byear.plugin_config import packing
from byear.plugin_config.description import Description
from byear.plugin_config.document import Document, Record, to_record

#: How much rarer a name is than a common word that is otherwise its equal. It is just enough to put it second.
NAME_RARITY = 0.02
#: What a guessed stem costs more where it cannot be checked, as most guesses are no words.
_UNCHECKED = 1.4
_values = operator.attrgetter(*(field.name for field in dataclasses.fields(Entry)))


class Entries(list[Entry]):
    """A batch of entries. It is pickled as their values, which is several times sooner."""

    def __reduce__(self) -> tuple[Any, ...]:
        return _entries, (list(map(_values, self)),)


def _entries(rows: list[tuple[Any, ...]]) -> Entries:
    return Entries(Entry(*row) for row in rows)


class DraftDocument(NamedTuple):
    """An entry's document, before its rarity is known."""

    record: Record
    keys: tuple[str, ...]
    #: Its forms as the dictionary gives them, and with their stems.
    plain: tuple[Form, ...]
    forms: list[Form]
    is_name: bool

    def document(self, rarity: float) -> Document:
        """The document, with the rarity as it is, where no counts can say which guessed stems exist."""
        forms = (form._replace(cost=form.cost + _UNCHECKED) if form.kind == "guess" else form for form in self.forms)
        return Document(self.record, self.keys, packing.encode(forms, rarity + NAME_RARITY * self.is_name))


def draft_of(entry: Entry, analyzer: Analyzer, stemmer: Stemmer | None) -> DraftDocument:
    """An entry's draft, with stems if there is a `stemmer`."""
    ipa, keys, forms = analyzer.entry(entry)
    stems = stemmer.stems(forms, part_of_speech(entry.pos)) if stemmer else list(forms)
    return DraftDocument(to_record(entry, ipa), keys, forms, stems, is_name(entry))


class Drafts:
    """A batch of drafts. Once pickled they stay so until they are read, and cost little to keep or to pass on."""

    def __init__(self, held: list[DraftDocument] | bytes) -> None:
        self._held = held

    def __iter__(self) -> Iterator[DraftDocument]:
        if isinstance(self._held, list):
            return iter(self._held)
        return (
            DraftDocument(record, keys, tuple(map(Form._make, plain)), list(map(Form._make, forms)), name)
            for record, keys, plain, forms, name in pickle.loads(self._held)
        )

    def __reduce__(self) -> tuple[Any, ...]:
        if isinstance(self._held, bytes):
            return Drafts, (self._held,)
        # Plain tuples are pickled several times sooner than named ones.
        rows = [(*draft[:2], list(map(tuple, draft.plain)), list(map(tuple, draft.forms)), draft[4]) for draft in self]
        return Drafts, (pickle.dumps(rows),)


class Drafter:
    """Makes the drafts of the index that `description` describes."""

    def __init__(self, description: Description, lessons: bytes | None) -> None:
        self._made_from = description, lessons
        accent = description.accent and Accent(description.accent["phones"], name=description.accent["name"])
        self.analyzer = Analyzer(Pack(description.pack), accent or None, speaker_of(description, lessons))
        self.grammar = grammar_of(self.analyzer.pack) if "stems" in description.features else None
        self._stemmer = Stemmer(self.grammar) if self.grammar else None

    def __reduce__(self) -> tuple[Any, ...]:
        return Drafter, self._made_from

    def drafts(self, entries: Iterable[Entry]) -> list[DraftDocument]:
        """Each entry's draft."""
        return [draft_of(entry, self.analyzer, self._stemmer) for entry in entries]

    def spellings(self, entry: Entry, forms: tuple[Form, ...]) -> list[str]:
        """The keys under which to look an entry's count up. A romanised headword has all those guessed for it."""
        guessed = self.analyzer.pack.spell and not self.analyzer.sounds.in_own_script(entry.headword)
        spellings = [form.letters for form in (forms if guessed else forms[:1]) if form.cost <= forms[0].cost + 1]
        return list(map(self.analyzer.normaliser.fold, spellings or [""]))
