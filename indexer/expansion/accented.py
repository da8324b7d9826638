"""The word prior for languages in which words that share a key are different words, as Spanish esta and está are."""

import math
import unicodedata

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.entry import Entry
from byear.indexer.expansion.prior import WordfreqPrior

#: How far a spelling's own share of its key's count is believed. Writers leave accents out, so it is not fully.
_TRUST = 0.7
#: Added to the rarity of a spelling that is not listed, so that it loses a tie to one that is.
_UNLISTED = 0.05


class AccentedPrior(WordfreqPrior):
    """wordfreq's shares, divided among the spellings that have one key."""

    def __init__(self, analyzer: Analyzer, code: str) -> None:
        import wordfreq

        super().__init__(analyzer, code)
        self._spellings = wordfreq.get_frequency_dict(code)

    def rarity(self, entry: Entry, key: str) -> float:
        rarity = super().rarity(entry, key)
        share = self._spellings.get(unicodedata.normalize("NFC", self._normaliser.marked(entry.headword)))
        if share is None:
            return rarity + _UNLISTED
        return rarity + _TRUST * math.log10(max(self.counts.get(key, 0.0) / share, 1.0))
