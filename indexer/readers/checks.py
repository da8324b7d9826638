"""Signs that a file was read wrongly. The thresholds are model-written."""

import re
from collections import Counter

from byear.analyzers.entry import Entry
from byear.indexer.readers.common.markup import MARKUP
from byear.indexer.readers.common.source import Source
from byear.support.files.rows import column_key

#: Only this many entries of a file are checked, so that memory does not grow with the file.
_SAMPLE = 20_000
#: A text that many entries share is suspect if, for any of these pairs, it reaches both the count and the share.
_SUSPECT = ((3, 1.0), (5, 0.3), (25, 0.02))
_MARKED_SHARE = 0.005
#: The names of fields that never hold a meaning.
_BOOKKEEPING = re.compile(
    r"\b(ids?|guid|slug|date|dt|tags?|deck|type|level|lesson|unit|page|status|url|source|author|gender|grammar"
    r"|language|root|affixes|pri|inf|comment|stem|of an?(other)?)\b|relation|categor|etym|proto|template|count"
)
_WORDY = re.compile(r"[^\W\d_]{2}")


class Checks:
    """Watches the entries of one file, and warns of what looks wrong."""

    def __init__(self, source: Source) -> None:
        self._source, self.count = source, 0
        self._headwords, self._forms, self._sounds = Counter[str](), Counter[str](), Counter[str]()
        self._marked: list[str] = []
        self._glossless = 0
        #: For each field of the entries without a gloss, the texts in it.
        self._unread: dict[str, set[object]] = {}

    def see(self, entry: Entry, left_out: list[str]) -> None:
        """Take in an entry, and the names of the fields that were left out of it."""
        self.count += 1
        if self.count > _SAMPLE:
            return
        self._headwords[entry.headword] += 1
        self._forms.update((*entry.spellings, *entry.variants, *entry.inflections))
        self._sounds.update(entry.pronunciations)
        if MARKUP.search(entry.headword):
            self._marked.append(entry.headword)
        if not entry.glosses:
            self._glossless += 1
            kept = ((name, hash(text)) for name, text in entry.extra if _WORDY.search(text))
            for name, text in (*kept, *((name, self.count) for name in left_out)):
                self._unread.setdefault(name, set()).add(text)

    def warn(self) -> None:
        """Tell the report, once the file has ended."""
        seen = min(self.count, _SAMPLE)
        whole = f"{seen:,} entries" if seen == self.count else f"the first {seen:,} entries"

        def warn(count: int, what: str, remedy: str) -> None:
            self._source.report.warn(f"{self._source.name}: {count:,} of {whole} {what}; {remedy}")

        # A short list may well be of words that all sound alike.
        for name, texts, limits in (
            ("headword", self._headwords, _SUSPECT),
            ("form", self._forms, _SUSPECT),
            ("pronunciation", self._sounds, _SUSPECT[-1:]),
        ):
            for text, count in texts.most_common(1):
                if any(count >= max(fewest, share * seen) for fewest, share in limits):
                    warn(count, f"have the {name} {text[:40]!r}", "if that is wrong, give a --mapping")
        if len(self._marked) > _MARKED_SHARE * seen:
            what = f"have markup in the headword, as {self._marked[0][:60]!r}"
            warn(len(self._marked), what, "remove it, or give --format anki for a table in HTML")
        unread = [name for name, texts in self._unread.items() if len(texts) > self._glossless / 2]
        unread = [name[:40] for name in unread if not _BOOKKEEPING.search(column_key(name))]
        if unread and self._glossless > seen / 2:
            what = f"have no gloss, though there is text under {', '.join(map(repr, unread[:5]))}"
            warn(self._glossless, what, "if that is their meaning, name it with --mapping")
