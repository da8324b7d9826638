"""Which of the entries with one spelling is likeliest, by what the counts of spellings cannot show."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from byear.indexer.expansion.sharing import SharedCounts
from byear.indexer.expansion.splits import Array

#: Costs that weaken a claim on the counts: a name's, and that of each power of ten by which a meaning is rarer than
#: a homograph's.
_NAME, _LESS_FAMILIAR = 1.2, 0.3
#: How much of a meaning's Zipf value, above or below a middling one, goes into its entry's rarity.
_FAMILIAR, _MIDDLING = 0.15, 4.0
#: How far a lemma that is commoner in analysed text than its share of the counts is moved towards that, and what is
#: added to both. Analysed text is partly speech. It is too little to show that a lemma is rarer.
_SPOKEN, _SMOOTHING = 0.4, 1e-6
#: A headword is rarer by as much as its shadow is beyond this. One in less of a shadow may well be the word meant.
_DEEP_SHADOW = 2.0
#: Capitals tell nothing where more than this share of the entries have them, as in glosses in German.
_MOSTLY_CAPITALS = 0.3


class Hints(NamedTuple):
    """What is known of how common an entry is, apart from the counts of words. NaN stands for nothing."""

    #: Its lemma's share of analysed text.
    share: float = float("nan")
    #: The Zipf value of its commonest meaning, and whether its glosses have capitals.
    familiarity: float = float("nan")
    capitalised: bool = False


class Homographs:
    """The entries of a dictionary, grouped by spelling. Each array has one item for each entry."""

    def __init__(self, spellings: Sequence[int], names: Sequence[bool], hints: Sequence[Hints]) -> None:
        self._group = np.unique(np.array(spellings, np.int64), return_inverse=True)[1]
        self.shares, familiarity, capitalised = np.array(hints, float).reshape(-1, len(Hints._fields)).T
        labelled = np.array(names, bool)
        plain = (capitalised == 0) & ~np.isnan(familiarity) & ~labelled
        telling = capitalised.sum() <= _MOSTLY_CAPITALS * len(capitalised)
        #: Many dictionaries label a name as a noun. Its capitals give it away, where a homograph's glosses have none.
        self.names = labelled | (telling & (capitalised > 0) & (self._greatest(plain.astype(float)) > 0))
        self._familiarity = familiarity

    def strengths(self) -> Array:
        """What each entry's claims on the counts are multiplied by."""
        commonest = self._greatest(np.where(self.names, np.nan, self._familiarity))
        less_familiar = np.nan_to_num(np.maximum(commonest - self._familiarity, 0.0))
        strengths: Array = np.exp(-_LESS_FAMILIAR * less_familiar - _NAME * self.names)
        return strengths

    def adjusted(self, rarities: Array, shared: SharedCounts) -> Array:
        """The rarities that the shared counts gave, moved by the hints."""
        spoken = np.fmax(np.log10((self.shares + _SMOOTHING) / (shared.counts + _SMOOTHING)), 0.0)
        familiar = np.nan_to_num(self._familiarity - _MIDDLING)
        shadowed = np.maximum(shared.shadows - _DEEP_SHADOW, 0.0) * ~np.isnan(self.shares)
        adjusted: Array = np.maximum(rarities - _SPOKEN * spoken - _FAMILIAR * familiar + shadowed, 0.0)
        return adjusted

    def _greatest(self, values: Array) -> Array:
        """For each entry, the greatest of the values that it and its homographs have. NaN is passed over."""
        greatest = np.full(len(values), np.nan)
        np.fmax.at(greatest, self._group, values)
        return greatest[self._group]
