"""A morphology made from the dictionary's own paradigms, for a language whose pack has none."""

import functools
import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.entry import Entry
from byear.analyzers.forms import Form
from byear.analyzers.morphology.grammar import MAX_CHAIN_LENGTH, PREFIX, SUFFIX
from byear.analyzers.morphology.paradigms import Paradigm, Paradigms
from byear.analyzers.phonetics import phones
from byear.analyzers.text.romanise import romanise
from byear.indexer.expansion.classes import Affixes, grouped, uses
from byear.support.files import Report

#: Affixes in all classes together. Each makes an index slower to open and to search.
_ROOM = 10_000
#: What an affix costs if all of its class's stems take it; the weight of its rarity there; and the most that it costs.
_LEAST_COST, _RARITY, _MOST_COST = 1.0, 0.4, 5.0
#: A word that the rules make with no affix left over, as the analyzer prices an inflection that a dictionary lists.
_WHOLE_FORM_COST = 1.5
#: The most forms of one paradigm that share no letter with their headword.
_MOST_WHOLE_FORMS = 60
_NONE = frozenset([""])
_SIDES = ("prefixes", "suffixes")


class OwnAffixes:
    """`table` is for the pack that the index stores, which is all that a search needs. `stems` serves the build."""

    def __init__(
        self, analyzer: Analyzer, entries: Sequence[Entry], paradigms: Mapping[str, Paradigms], report: Report
    ) -> None:
        self._analyzer = analyzer
        self._of = {entry.id: paradigms[entry.id]() for entry in entries if entry.id in paradigms}
        self._affixes = functools.cache(_affixes_of)
        self._letters = functools.cache(self._spellings)
        self._phones_cut: dict[tuple[int, str], int] = {}
        counts: Counter[Affixes] = Counter()
        stems: dict[Affixes, str] = {}
        for entry in entries:
            for paradigm in self._of.get(entry.id, ()):
                if (stem := _stem(entry.headword, paradigm)) and (affixes := self._affixes(paradigm)):
                    counts[affixes] += 1
                    stems.setdefault(affixes, stem)
        scripts = max((len(self._spellings(entry.headword)) for entry in entries[:: len(entries) // 20 + 1]), default=1)
        classes = grouped(counts, _ROOM // scripts)
        self._numbers = {affixes: number for number, members in enumerate(classes, 1) for affixes in members}
        self.table = self._table(classes, counts, stems, _ROOM // scripts, report) if classes else {}

    def _table(
        self,
        classes: list[list[Affixes]],
        counts: Counter[Affixes],
        stems: dict[Affixes, str],
        room: int,
        report: Report,
    ) -> dict[str, Any]:
        examples: tuple[dict[str, str], dict[str, str]] = ({}, {})
        for affixes, _ in counts.most_common():
            for side in (PREFIX, SUFFIX):
                examples[side].update(dict.fromkeys(affixes[side].difference(examples[side]), stems[affixes]))
        found = sorted(
            (-count, len(text), number, side, text)
            for number, members in enumerate(classes)
            for side in (PREFIX, SUFFIX)
            for text, count in uses(members, counts, side).items()
            if text
        )
        sizes = [sum(counts[affixes] for affixes in members) for members in classes]
        said = functools.cache(lambda side, text: self._affix_sounds(side, text, examples[side][text]))
        slots: dict[str, list[list[Any]]] = {}
        kept = []
        for minus, _, number, side, text in found[:room]:
            cost = round(min(_LEAST_COST + _RARITY * math.log(sizes[number] / -minus), _MOST_COST), 1)
            sounds, meaning = said(side, text), f"{text}-" if side == PREFIX else f"-{text}"
            fitting = [
                letters for letters in self._letters(text) if 0 < max(len(letters), len(sounds)) <= MAX_CHAIN_LENGTH
            ]
            slots.setdefault(f"{_SIDES[side]}-{number + 1}", []).extend(
                [letters, phones.decode(sounds), cost, meaning] for letters in fitting
            )
            kept += [(minus, side, text)] * bool(fitting)
        share = sum(minus for minus, _, _ in kept) / (sum(minus for minus, *_ in found) or 1)
        report.note(
            f"Took {len({affix[1:] for affix in kept}):,} affixes from the dictionary's own rules"
            + ("" if len(kept) == len(found) else f"; the rarest did not fit, and make {1 - share:.1%} of the forms")
        )
        patterns = {
            str(number): {
                name: [slot + "?" * ("" in members[0][side])]
                for side, name in enumerate(_SIDES)
                if (slot := f"{name}-{number}") in slots
            }
            for number, members in enumerate(classes, 1)
        }
        return {"classes": patterns, "affixes": slots, "follow": [slot for slot in slots if _SIDES[SUFFIX] in slot]}

    def _spellings(self, text: str) -> list[str]:
        """A text's letters as the analyzer gives a headword's: as they are, and then romanised."""
        letters = self._analyzer.normaliser.letters(text).replace(" ", "")
        return [letters] if self._analyzer.pack.romanised else list(dict.fromkeys((letters, romanise(letters))))

    def _sounds(self, text: str) -> str:
        return phones.encode(self._analyzer.sounds.pronounce(self._analyzer.normaliser.marked(text))[0])

    def _affix_sounds(self, side: int, text: str, stem: str) -> str:
        """What an affix adds to the sound of a stem, as it may well be said otherwise on its own."""
        whole, own = self._sounds(text + stem if side == PREFIX else stem + text), len(self._sounds(stem))
        return whole[: max(len(whole) - own, 0)] if side == PREFIX else whole[own:]

    def _cut(self, side: int, text: str, stem: str) -> int:
        """How many phones go with the letters that a rule strips, going by the first word that it strips them from."""
        if text and (side, text) not in self._phones_cut:
            self._phones_cut[side, text] = len(self._affix_sounds(side, text, stem))
        return self._phones_cut.get((side, text), 0)

    def stems(self, entry: Entry, forms: Sequence[Form]) -> list[Form]:
        """An entry's forms and their stems. A form that is a stem as it stands takes that class in its place."""
        plain, made = list(forms), list[Form]()
        for paradigm in self._of.get(entry.id, ()):
            if not (stem := _stem(entry.headword, paradigm)):
                made += self._whole_forms(paradigm)
                continue
            number = self._numbers.get(self._affixes(paradigm) or (_NONE, _NONE), 0)
            is_word = "" in paradigm.prefixes and "" in paradigm.suffixes
            for at, form in self._stripped(forms, paradigm, stem):
                if is_word and (paradigm.start or paradigm.end):
                    made.append(form._replace(cost=form.cost + _WHOLE_FORM_COST, kind="inflection"))
                elif is_word and not plain[at].word_class:
                    plain[at] = form._replace(word_class=number)
                    continue
                made += [form._replace(word_class=number)] * bool(number)
        return list(dict.fromkeys([*plain, *made]))

    def _stripped(self, forms: Sequence[Form], paradigm: Paradigm, stem: str) -> Iterator[tuple[int, Form]]:
        """Each form of the headword, by its place, without what the paradigm strips."""
        starts, ends = self._letters(paradigm.start), self._letters(paradigm.end)
        first, last = self._cut(PREFIX, paradigm.start, stem), self._cut(SUFFIX, paradigm.end, stem)
        for at, form in enumerate(forms):
            start = next(filter(form.letters.startswith, starts), None)
            end = next(filter(form.letters.endswith, ends), None)
            if form.kind in ("headword", "spelling") and start is not None and end is not None:
                letters = form.letters[len(start) : len(form.letters) - len(end)]
                if letters:
                    yield (
                        at,
                        form._replace(letters=letters, phones=form.phones[first : max(len(form.phones) - last, 0)]),
                    )

    def _whole_forms(self, paradigm: Paradigm) -> Iterator[Form]:
        for word in sorted(paradigm.suffixes if paradigm.end else paradigm.prefixes)[:_MOST_WHOLE_FORMS]:
            for letters in filter(None, self._letters(word)):
                yield Form(letters, self._sounds(word), _WHOLE_FORM_COST, "inflection")


def _stem(word: str, paradigm: Paradigm) -> str:
    return word[len(paradigm.start) : len(word) - len(paradigm.end)]


def _affixes_of(paradigm: Paradigm) -> Affixes | None:
    """What a paradigm's stem takes, if anything. A stripped stem that is a word is indexed apart, as an inflection."""
    start, end, prefixes, suffixes = paradigm
    if "" in prefixes and "" in suffixes and (start or end):
        prefixes, suffixes = (prefixes, suffixes - _NONE) if end else (prefixes - _NONE, suffixes)
    return (prefixes, suffixes) if prefixes and suffixes and prefixes | suffixes != _NONE else None
