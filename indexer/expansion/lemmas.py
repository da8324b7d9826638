"""The second pass of a build, for a language with morphology: each entry's rarity becomes its lemma's."""

import itertools
import math
import pickle
import tempfile
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from byear.analyzers.forms import Form
from byear.indexer.expansion.prior import Prior
from byear.indexer.expansion.sharing import Lemmas
from byear.indexer.expansion.splits import Splits
from byear.plugin_config import packing
from byear.plugin_config.document import Document, Record

#: How much rarer a name is than a common word that is otherwise its equal. It is just enough to put it second.
NAME_RARITY = 0.02
#: No word counts as more powers of ten below its lemma than this, as speech has many that no list of counts has.
_RAREST_WORD = 3.0
#: Running text is full of names, which people seldom look up. A name counts as this much rarer than it is there.
_SELDOM_LOOKED_UP = 0.9
#: What a guessed stem costs more where it cannot be checked, as most guesses are no words.
_UNCHECKED = 1.4
#: Entries wait for the second pass in batches, so many in memory and the rest in a temporary file.
_BATCH, _IN_MEMORY = 1000, 60


class Draft(NamedTuple):
    """An entry's document, before its lemma's count is known."""

    record: Record
    keys: tuple[str, ...]
    #: Its forms as the dictionary gives them, and with their stems.
    plain: tuple[Form, ...]
    forms: list[Form]
    rarity: float
    #: Whether that rarity stands, whatever the lemma's count.
    settled: bool
    is_name: bool

    def document(self) -> Document:
        """The document, with the rarity as it is, where no counts can say which guessed stems exist."""
        forms = (form._replace(cost=form.cost + _UNCHECKED) if form.kind == "guess" else form for form in self.forms)
        return Document(self.record, self.keys, packing.encode(forms, self.rarity + NAME_RARITY * self.is_name))


class SecondPass:
    """Takes in all the drafts, and then gives their documents.

    With `may_opt_out`, a dictionary that lists inflected words as headwords is left without stems.
    """

    def __init__(self, drafts: Iterable[Draft], splits: Splits, prior: Prior, may_opt_out: bool) -> None:
        self._held: list[list[Draft]] = []
        self._spool = tempfile.SpooledTemporaryFile(1)  # noqa: SIM115
        lemmas, rest = Lemmas(splits), iter(drafts)
        spellings: list[tuple[int, bool]] = []
        self._spooled = 0
        while batch := list(itertools.islice(rest, _BATCH)):
            for draft in batch:
                lemmas.add(draft.forms, draft.is_name)
                spellings.append((hash(draft.keys[:1]), draft.is_name))
            if len(self._held) < _IN_MEMORY:
                self._held.append(batch)
            else:
                pickle.dump(list(map(_shelved, batch)), self._spool)
                self._spooled += 1
        shares = lemmas.share()
        #: Whether the documents have stems.
        self.inflecting = not (may_opt_out and shares.lists_forms)
        self._shares, self._prior = shares, prior
        self._unsupported = iter(shares.unsupported)
        self._rarities = _names_last(list(map(prior.of_count, shares.counts)), spellings)

    def __iter__(self) -> Iterator[Document]:
        with self._spool:
            self._spool.seek(0)
            held = (self._held.pop(0) for _ in range(len(self._held)))
            drafts = itertools.chain.from_iterable(
                itertools.chain(held, (pickle.load(self._spool) for _ in range(self._spooled)))
            )
            for number, (record, keys, plain, forms, own, settled, is_name) in enumerate(drafts):
                kept = [form for form in forms if not next(self._unsupported)]
                if not self.inflecting:
                    kept, settled = list(plain), True
                rarity = own + NAME_RARITY * is_name if settled else self._rarities[number]
                usage = [] if settled else self._usage(number)
                yield Document(record, keys, packing.encode(map(Form._make, kept), rarity, usage))

    def _usage(self, entry: int) -> list[tuple[int, float]]:
        """How much rarer than the lemma its unlisted words are, and then each word that is commoner than those."""
        count = self._shares.counts[entry]
        unlisted = min(math.log10(max(count / self._shares.least, 1.0)), _RAREST_WORD)
        rarer = ((key, math.log10(count / own)) for key, own in self._shares.usage(entry) if own > 0)
        return [(0, unlisted), *(word for word in rarer if word[1] < unlisted)] if unlisted else []


def _shelved(draft: Draft) -> tuple[object, ...]:
    """Plain tuples are pickled several times sooner than named ones."""
    return (*draft[:2], list(map(tuple, draft.plain)), list(map(tuple, draft.forms)), *draft[4:])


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
