"""The second pass of a build, which gives drafts their rarities. In a language with morphology, those are lemmas'."""

import itertools
import math
import pickle
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from byear.indexer.expansion.drafts import NAME_RARITY, DraftDocument, Drafts
from byear.indexer.expansion.homographs import Hints, Homographs
from byear.indexer.expansion.prior import Prior
from byear.indexer.expansion.sharing import Claims, Lemmas, Shares
from byear.indexer.expansion.splits import Splits
from byear.plugin_config import packing
from byear.plugin_config.document import Document

#: No word counts as more powers of ten below its lemma than this, as speech has many that no list of counts has.
_RAREST_WORD = 3.0
#: Running text is full of names, which people seldom look up. A name counts as this much rarer than it is there.
_SELDOM_LOOKED_UP = 0.9
#: The number of entries that wait for the second pass in memory. The rest wait in a temporary file.
_IN_MEMORY = 60_000


class Batch(NamedTuple):
    """Some drafts, with all that it takes to make their documents in any process."""

    drafts: Drafts
    #: The rarity of each one's spelling, and whether that stands, whatever the lemma's count.
    rarities: list[float]
    settled: list[bool]
    #: Where counts were shared: the shares, the lemmas' rarities, and whether the documents have stems.
    shared: tuple[Shares, list[float], bool] | None = None

    def documents(self) -> list[Document]:
        """The documents."""
        return list(
            self._with_counts(*self.shared) if self.shared else map(DraftDocument.document, self.drafts, self.rarities)
        )

    def _with_counts(self, shares: Shares, of_lemmas: list[float], inflecting: bool) -> Iterator[Document]:
        unsupported = iter(shares.unsupported.tolist())
        words = zip(shares.word_keys.tolist(), shares.word_counts.tolist(), strict=True)
        counts, totals, shadows = shares.counts.tolist(), shares.word_totals.tolist(), shares.shadows.tolist()
        for number, (record, keys, plain, forms, is_name) in enumerate(self.drafts):
            kept = [form for form in forms if not next(unsupported)]
            own_words = list(itertools.islice(words, totals[number]))
            if inflecting and not self.settled[number]:
                usage = _usage(counts[number], shares.least, own_words)
                packed = packing.encode(kept, of_lemmas[number], usage, shadows[number])
            else:
                packed = packing.encode(kept if inflecting else plain, self.rarities[number] + NAME_RARITY * is_name)
            yield Document(record, keys, packed)


def _usage(count: float, least: float, words: list[tuple[int, float]]) -> list[tuple[int, float]]:
    """How much rarer than a lemma its unlisted words are, and then each word that is commoner than those."""
    unlisted = min(math.log10(max(count / least, 1.0)), _RAREST_WORD)
    rarer = ((key, math.log10(count / own)) for key, own in words if own > 0)
    return [(0, unlisted), *(word for word in rarer if word[1] < unlisted)] if unlisted else []


class Outline(NamedTuple):
    """What the second pass must know of a batch before it can finish any."""

    claims: Claims
    #: Each entry's first key, if it has one, and whether it is a name.
    spellings: list[tuple[tuple[str, ...], bool]]
    hints: Sequence[Hints] = ()


class SecondPass:
    """Takes in all the batches, and then gives them back with their shares of the counts.

    With `may_opt_out`, a dictionary that lists inflected words as headwords is left without stems.
    """

    def __init__(
        self, batches: Iterable[tuple[Batch, Outline]], splits: Splits, prior: Prior, may_opt_out: bool
    ) -> None:
        self._held: list[Batch] = []
        self._spool = tempfile.SpooledTemporaryFile(1)  # noqa: SIM115
        self._spooled = 0
        lemmas, spellings, hints = Lemmas(splits), list[tuple[int, bool]](), list[Hints]()
        try:
            for batch, outline in batches:
                lemmas.add(outline.claims)
                spellings += ((hash(key), is_name) for key, is_name in outline.spellings)
                hints += outline.hints
                if len(spellings) <= _IN_MEMORY:
                    self._held.append(batch)
                else:
                    pickle.dump(batch, self._spool)
                    self._spooled += 1
        except BaseException:
            self._spool.close()
            raise
        homographs = Homographs([key for key, _ in spellings], [is_name for _, is_name in spellings], hints)
        self._shared = lemmas.share(homographs.shares, homographs.strengths())
        #: Whether the documents have stems.
        self.inflecting = not (may_opt_out and self._shared.lists_forms)
        rarities = homographs.adjusted(np.array(list(map(prior.of_count, self._shared.counts.tolist()))), self._shared)
        named = [(key, is_name) for (key, _), is_name in zip(spellings, homographs.names.tolist(), strict=True)]
        self._rarities = _names_last(rarities.tolist(), named)

    def __iter__(self) -> Iterator[Batch]:
        with self._spool:
            self._spool.seek(0)
            held, last = (self._held.pop(0) for _ in range(len(self._held))), 0
            for batch in itertools.chain(held, (pickle.load(self._spool) for _ in range(self._spooled))):
                first, last = last, last + len(batch.rarities)
                shares = self._shared.between(first, last)
                yield batch._replace(shared=(shares, self._rarities[first:last], self.inflecting))


def _names_last(rarities: list[float], spellings: list[tuple[int, bool]]) -> list[float]:
    """Where a name is commoner than every common word with its spelling, the first of those takes its place."""
    rarities = [rarity + _SELDOM_LOOKED_UP * is_name for rarity, (_, is_name) in zip(rarities, spellings, strict=True)]
    names: dict[int, float] = {}
    for rarity, (spelling, is_name) in zip(rarities, spellings, strict=True):
        if is_name:
            names[spelling] = min(rarity, names.get(spelling, rarity))
    commonest: dict[int, int] = {}
    for place, (spelling, is_name) in enumerate(spellings):
        if not is_name and spelling in names and rarities[place] < rarities[commonest.setdefault(spelling, place)]:
            commonest[spelling] = place
    for spelling, place in commonest.items():
        rarities[place] = min(rarities[place], names[spelling])
    return [rarity + NAME_RARITY * is_name for rarity, (_, is_name) in zip(rarities, spellings, strict=True)]
