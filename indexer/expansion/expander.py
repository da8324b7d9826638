"""Expand entries into the documents that both stores hold."""

import contextlib
import functools
import itertools
import json
import os
import zlib
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TypeVar

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.entry import Entry
from byear.analyzers.languages.catalogue import load_pack
from byear.analyzers.languages.pack import Pack
from byear.analyzers.morphology.grammar import grammar_of
from byear.analyzers.morphology.paradigms import Paradigms
from byear.analyzers.phonetics import phones
from byear.analyzers.phonetics.accents import load_accent
from byear.indexer.expansion.accented import AccentedPrior
from byear.indexer.expansion.drafts import DraftDocument, Drafter, Drafts, Entries
from byear.indexer.expansion.language import choose_language, lacks_its_script
from byear.indexer.expansion.lemmas import Batch, Outline, SecondPass
from byear.indexer.expansion.own_affixes import OwnAffixes
from byear.indexer.expansion.prior import CountPrior, Prior, WordfreqPrior, wordfreq_code
from byear.indexer.expansion.pronunciations import noting_gaps, settle, speaker_of
from byear.indexer.expansion.sharing import claims_of
from byear.indexer.expansion.splits import Splits
from byear.plugin_config.description import Description
from byear.plugin_config.document import Document
from byear.support.atomic import StrPath
from byear.support.files import Report, read_frequencies
from byear.support.workers import Workers

Part = TypeVar("Part")
#: The entries that are looked at before any is expanded, for the language and the kind of prior.
_SAMPLE = 2000
#: The entries that go to a worker at a time.
_BATCH = 500


class Expander:
    """Turns entries into documents for the index that `description` describes."""

    def __init__(
        self, description: Description, counts: Mapping[str, float] | None = None, lessons: bytes | None = None
    ) -> None:
        self.description = description
        self._drafter = Drafter(description, lessons)
        self.analyzer = self._drafter.analyzer
        #: While the whole dictionary is expanded, what makes stems in place of the pack's rules.
        self.own_affixes: OwnAffixes | None = None
        self._splits: Splits | None = None
        #: What the store must keep beside the documents.
        self.sections: dict[str, bytes] = {}
        self._prior = Prior()
        if description.frequencies == "wordfreq":
            prior = AccentedPrior if self.analyzer.pack.contrasts else WordfreqPrior
            self._prior = prior(self.analyzer, wordfreq_code(description.language, self.analyzer))
        elif description.frequencies != "none":
            self._prior = CountPrior(self.analyzer, counts or {}, description.top_count)
            description.top_count = self._prior.top

    def document(self, entry: Entry) -> Document:
        """One entry's document, with the rarity of its headword's spelling."""
        ((batch, _),) = self._first_pass([entry], Workers(self._drafter, 0))
        return batch.documents()[0]

    def documents(self, entries: Iterable[Entry], report: Report | None = None) -> Iterable[Document]:
        """Some entries' documents, with counts shared among their lemmas.

        A `report` says that they are the whole dictionary. If that turns out to list inflected words as headwords, it
        gets no stems, and the description says so by the time that this returns.
        """
        batches = self._batches(entries, report, Workers(self._drafter, 0))
        return itertools.chain.from_iterable(map(Batch.documents, batches))

    @contextlib.contextmanager
    def parts(
        self, entries: Iterable[Entry], report: Report, prepare: Callable[[list[Document]], Part], jobs: int
    ) -> Iterator[Iterator[Part]]:
        """What `prepare` makes of each batch of the whole dictionary's `documents`, by up to `jobs` processes."""

        def finished(batches: Iterable[Batch]) -> Iterator[Part]:
            yield from workers.map(functools.partial(_finish, prepare), batches)
            workers.close()  # a store may have long to go, and a use for their memory

        with Workers(self._drafter, jobs - 1) as workers:
            yield finished(self._batches(entries, report, workers))

    def _batches(self, entries: Iterable[Entry], report: Report | None, workers: Workers[Drafter]) -> Iterable[Batch]:
        batches, grammar = self._first_pass(entries, workers), self._drafter.grammar
        if not (grammar and self._prior.counts):
            return (batch for batch, _ in batches)
        if self._splits is None:
            self._splits = Splits(grammar, self.analyzer.normaliser.fold, self._prior.counts)
        second_pass = SecondPass(batches, self._splits, self._prior, may_opt_out=bool(report and not self.own_affixes))
        if report and not second_pass.inflecting:
            del self.description.features["stems"]
            report.note("Most inflected words are headwords here, so no others are made by rule")
        return second_pass

    def _first_pass(self, entries: Iterable[Entry], workers: Workers[Drafter]) -> Iterator[tuple[Batch, Outline]]:
        """The counts and the dictionary's own affixes are large, so only this process has them."""
        rest, waiting = iter(entries), deque[Entries]()

        def read() -> Iterator[Entries]:
            while some := Entries(itertools.islice(rest, _BATCH)):
                waiting.append(some)
                yield some

        for drafts, spellings, outline in workers.map(_draft, read()):
            some, prior = waiting.popleft(), self._prior
            if self.own_affixes:
                stems = self.own_affixes.stems
                remade = [d._replace(forms=stems(entry, d.plain)) for entry, d in zip(some, drafts, strict=True)]
                drafts, outline = Drafts(remade), _outline(remade)
            rarities = [min([prior.rarity(e, key) for key in keys]) for e, keys in zip(some, spellings, strict=True)]
            if self._drafter.grammar:
                outline = outline._replace(hints=list(map(prior.hints, some)))
            yield Batch(drafts, rarities, list(map(prior.is_own, some))), outline


def _draft(drafter: Drafter, entries: Entries) -> tuple[Drafts, list[list[str]], Outline]:
    drafts = drafter.drafts(entries)
    spellings = [drafter.spellings(entry, draft.plain) for entry, draft in zip(entries, drafts, strict=True)]
    return Drafts(drafts), spellings, _outline(drafts)


def _outline(drafts: list[DraftDocument]) -> Outline:
    claims = claims_of((draft.forms, draft.is_name) for draft in drafts)
    return Outline(claims, [(draft.keys[:1], draft.is_name) for draft in drafts])


def _finish(prepare: Callable[[list[Document]], Part], _: Drafter, batch: Batch) -> Part:
    return prepare(batch.documents())


def plan(
    entries: Iterable[Entry],
    report: Report,
    *,
    language: StrPath | None = None,
    frequencies: StrPath | Mapping[str, float] | None = None,
    accent: StrPath | None = None,
    paradigms: Mapping[str, Paradigms] | None = None,
) -> tuple[Expander, Iterator[Entry]]:
    """Settle the language, pronunciations, prior and accent for `entries`, and give the entries back unread.

    `paradigms` may fill as the entries are read. They give the affixes, if the pack has none.
    """
    pack = None if language is None else load_pack(language)
    heard_as = None if accent is None else load_accent(accent)
    rest = iter(entries)
    sample = list(itertools.islice(rest, _SAMPLE))
    if pack and language is not None and os.fspath(language).lower().endswith(".toml"):
        tag = pack.code
    else:
        given = pack.code if pack else ""
        if lacks_its_script(sample, given):
            sample += rest
        tag, pack = choose_language(sample, given, report)
    description = Description(tag, pack.data, phones=phones.inventory())
    lessons = settle(description, pack, sample, rest, report)
    description.add_feature("meanings")
    own_affixes = None
    grammar = grammar_of(pack)  # here its errors name the pack's file, and while it is held the expander shares it
    if grammar:
        description.add_feature("stems")
    elif paradigms:
        sample += rest
        own_affixes = OwnAffixes(Analyzer(pack, None, speaker_of(description, lessons)), sample, paradigms, report)
        if own_affixes.table:
            description.pack = pack.data | {"morphology": own_affixes.table}
            description.add_feature("stems")
    if heard_as:
        if pack.pronouncer != "en":
            report.note(
                f"The accent '{heard_as.name}' is applied to {pack.name} sounds; leave it out if it is one of English"
            )
        description.accent = {"name": heard_as.name, "phones": heard_as.phones}
    counts = None
    if frequencies is None and any(entry.frequency for entry in sample):
        sample += rest
        description.frequencies, description.top_count = "dictionary", max(entry.frequency or 0 for entry in sample)
    elif frequencies is None:
        description.frequencies = "wordfreq" if wordfreq_code(tag, Analyzer(pack)) else "none"
    elif frequencies != "none":
        counts = frequencies if isinstance(frequencies, Mapping) else read_frequencies(frequencies, report=report)
        description.frequencies = "file"
    expander = Expander(description, counts, lessons)
    expander.own_affixes = own_affixes
    if paradigms is not None and not own_affixes:
        rest = itertools.chain(rest, _noting_unused(paradigms, pack, report))
    kept = {"lessons": lessons} if lessons else {}
    if counts is not None:
        listed = {word: float(count) for word, count in counts.items()}
        kept["counts"] = zlib.compress(json.dumps(listed).encode())
    for name, section in kept.items():
        expander.sections[name] = section
        description.add_feature(name)
        description.sections[name] = zlib.crc32(section)
    return expander, noting_gaps(itertools.chain(sample, rest), pack, report)


def _noting_unused(paradigms: Mapping[str, Paradigms], pack: Pack, report: Report) -> Iterator[Entry]:
    """No entries, but once the others are read, a note if there were paradigms among them."""
    if paradigms and pack.morphology:
        report.note(f"Affixes come from the rules for {pack.name}, and not from the .aff")
    elif paradigms:
        report.warn("the affixes of the .aff are not used, as its words came too late; name the .dic first")
    yield from ()


def stored_counts(section: bytes) -> dict[str, float]:
    """The counts in the section that `plan` made of them."""
    return dict(json.loads(zlib.decompress(section)))
