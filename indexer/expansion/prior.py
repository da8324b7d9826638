"""The word prior: how rare each entry is, in powers of ten below the commonest word."""

import itertools
import math
from collections import defaultdict
from collections.abc import Mapping

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.entry import Entry
from byear.analyzers.languages.catalogue import GENERIC, language_code, wider_code
from byear.analyzers.morphology.parts_of_speech import part_of_speech
from byear.indexer.expansion.glosses import familiarity, is_capitalised
from byear.indexer.expansion.homographs import Hints
from byear.indexer.expansion.lemma_counts import lemma_counts

#: The rarity of every word when nothing is known, and of the commonest word of a list of counts.
NEUTRAL_RARITY, _TOP_RARITY = 3.5, 1.0
#: wordfreq's frequencies are shares of running text. Its commonest words come near the first figure.
_TOP_SHARE, _UNLISTED_SHARE = 0.06, 4e-9
_RAREST = 9.0
#: How many times rarer a phrase is than its rarest word.
_PHRASE = 30


def wordfreq_code(language: str, analyzer: Analyzer) -> str:
    """wordfreq's name for a language, or "" if it has no list for it."""
    import wordfreq

    available = wordfreq.available_languages()
    code = language_code(language)
    if code not in available:
        code = wider_code(analyzer.pack.code if code in analyzer.pack.tags else code)
    if code not in available and len(code) == 3 and code != GENERIC:
        import langcodes

        code = langcodes.standardize_tag(code)
    return code if code in available else ""


def rarity_of_count(count: float, top: float) -> float:
    """The rarity of a word with this count, where the commonest has `top`."""
    if not (0 < count < math.inf and 0 < top < math.inf):
        return _RAREST
    return max(min(_TOP_RARITY + math.log10(top / count), _RAREST - 0.5), 0.0)


class Prior:
    """No knowledge: every word is as common as any other."""

    def __init__(self) -> None:
        #: The counts of words by their keys, where there are any to share among lemmas.
        self.counts: dict[str, float] = defaultdict(float)

    def rarity(self, entry: Entry, key: str) -> float:
        """The rarity of an entry by the one spelling `key`."""
        return NEUTRAL_RARITY

    def is_own(self, entry: Entry) -> bool:
        """Whether that is the entry's own rarity, and not only that of a spelling which others may share."""
        return True

    def of_count(self, count: float) -> float:
        """The rarity of a lemma that has this much of `counts`."""
        return NEUTRAL_RARITY

    def hints(self, entry: Entry) -> Hints:
        """What else guides the sharing of `counts` among lemmas. Counts that the user gave are taken as they are."""
        return Hints()


class CountPrior(Prior):
    """Counts from a frequency list, or else those that the entries carry."""

    def __init__(self, analyzer: Analyzer, counts: Mapping[str, float], top: float = 0.0) -> None:
        super().__init__()
        self._written, self._letters = counts, analyzer.normaliser.letters
        for word, count in counts.items():
            if 0 < count < math.inf:
                self.counts[analyzer.normaliser.key(word)] += count
        self.top = top or max(self.counts.values(), default=0.0)

    def rarity(self, entry: Entry, key: str) -> float:
        count = self._written.get(entry.headword) or self.counts.get(key) if self._written else entry.frequency
        return self.of_count(count or 0.0)

    def is_own(self, entry: Entry) -> bool:
        """A list that has a headword with its vowel marks or capitals is a list of lemmas."""
        return not self._written or (
            entry.headword in self._written and self._letters(entry.headword) != entry.headword
        )

    def of_count(self, count: float) -> float:
        return rarity_of_count(count, self.top)


class WordfreqPrior(Prior):
    """wordfreq's shares of running text. A spelling's uses with an attached article count as its own."""

    def __init__(self, analyzer: Analyzer, code: str) -> None:
        import wordfreq

        super().__init__()
        self._normaliser, self._code, self._in_own_script = analyzer.normaliser, code, analyzer.sounds.in_own_script
        self._prefixes = ["", *analyzer.pack.articles]
        bands, counts = wordfreq.get_frequency_list(code), self.counts
        keys = iter(self._normaliser.keys_of_plain_words(list(itertools.chain.from_iterable(bands))))
        for centibels, words in enumerate(bands):
            share = 10 ** (-centibels / 100)
            for key in itertools.islice(keys, len(words)):
                counts[key] += share

    def rarity(self, entry: Entry, key: str) -> float:
        share = self._share(key)
        if " " in entry.headword and share == _UNLISTED_SHARE:  # a phrase is rarer than its rarest word
            share = min(self._share(self._normaliser.key(word)) for word in entry.headword.split()) / _PHRASE
        return self.of_count(share)

    def is_own(self, entry: Entry) -> bool:
        return " " in entry.headword

    def of_count(self, count: float) -> float:
        return max(math.log10(_TOP_SHARE / max(count, _UNLISTED_SHARE)), 0.0)

    def hints(self, entry: Entry) -> Hints:
        table, share = lemma_counts(self._code), math.nan
        if table and self._in_own_script(entry.headword) and not self.is_own(entry):
            share = table.share(entry.headword, part_of_speech(entry.pos))
        return Hints(share, familiarity(entry, self._code), is_capitalised(entry))

    def _share(self, key: str) -> float:
        return max(sum([self.counts.get(prefix + key, 0.0) for prefix in self._prefixes]), _UNLISTED_SHARE)
