"""Counts by lemma: each counted word is shared among the entries that could have made it.

An entry's claim on a word is the count that its *other* words lead one to expect of it. So a rare adjective that
happens to be spelled like "my dear" does not take that count, as none of its own inflections is ever seen.
"""

import io
import math
from array import array
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np

from byear.analyzers.forms import Form
from byear.indexer.expansion.splits import Array, Lines, Splits

_ROUNDS = 4
#: How far what is expected of a lemma goes by its count in analysed text, where a language has those, and not by its
#: other words; and the share of running text that is added to each such count, as most lemmas were never seen there.
_TRUST, _UNSEEN = 0.35, 1e-6
#: How many of a lemma's words keep their own counts, and how many usage keys there are.
_MOST_WORDS, _KEYS = 40, 1 << 16
#: A word may be none of the dictionary's. That claim is this share of its count, so an entry gets at most about the
#: inverse of this times what was expected of it.
_OUTSIDER = 0.03
#: Costs that weaken a claim: a name's, and a guessed stem's. A word of a phrase is no use of the phrase at all.
_NAME, _KIND_COSTS = 1.2, {"guess": 1.2, "word": math.inf}
#: A form's roles: the headword as it stands, or a guess.
_OWN, _GUESSED = 1, 2
#: A guessed stem is kept if its words make up this share of its entry's count.
_SUPPORT = 0.01
#: A dictionary lists forms, not lemmas, if this share of the commonest words with affixes are its headwords.
_MOSTLY_LISTED, _COMMONEST, _ENOUGH_TO_TELL = 0.7, 20_000, 200


class Claims(NamedTuple):
    """What sharing needs to know of a batch of entries."""

    #: For each entry, what is equal among the senses of one lemma; and the number of its forms.
    lemmas: list[tuple[str, int]]
    sizes: list[int]
    #: For each form: its letters as a line, and then its class, length, cost and role.
    letters: str
    facts: "array[float]"


def claims_of(entries: Iterable[tuple[Sequence[Form], bool]]) -> Claims:
    """The claims of some entries, given the forms of each and whether it is a name."""
    lemmas, sizes, lines, facts = [], [], [], list[float]()
    for forms, is_name in entries:
        texts, numbers = list[str](), [float(is_name)]
        for letters, phones, cost, kind, word_class in forms:
            texts += letters, phones, kind
            numbers += cost, word_class
            lines.append(letters + "\n")
            own = kind == "spelling" or (kind == "headword" and letters == forms[0].letters)
            cost += _KIND_COSTS.get(kind, 0.0) + _NAME * is_name
            facts += word_class, len(letters), cost, _OWN if own else _GUESSED if kind == "guess" else 0
        # Numbers have the same hash in every process, and texts do not.
        lemmas.append(("\n".join(texts), hash(tuple(numbers))))
        sizes.append(len(forms))
    return Claims(lemmas, sizes, "".join(lines), array("f", facts))


class Shares(NamedTuple):
    """What sharing found for a run of entries, in the order in which they were added."""

    counts: Array
    #: The count below which a word is as good as unseen.
    least: float
    #: For each form of each entry in turn, whether it is a guess that the counts do not bear out.
    unsupported: Array
    #: How many of its lemma's commonest words each entry has; and for all of those, their usage keys and counts.
    word_totals: Array
    word_keys: Array
    word_counts: Array
    #: Each entry's shadow: see `packing.shadow_of`.
    shadows: Array


class SharedCounts(NamedTuple):
    """What sharing found for the whole dictionary."""

    #: Each entry's count.
    counts: Array
    #: The shares of the entries from one number up to another.
    between: Callable[[int, int], Shares]
    #: Whether the dictionary has most inflected words as headwords of their own.
    lists_forms: bool
    #: Each entry's shadow: see `packing.shadow_of`.
    shadows: Array


class Lemmas:
    """Gathers the stems of some entries, to share counts among them."""

    def __init__(self, splits: Splits) -> None:
        self._splits = splits
        #: Entries with the same forms are senses of one lemma, and each has the whole of its count.
        self._numbers: dict[int, int] = {}
        self._of_entry, self._form_counts = array("q"), array("q")
        self._letters, self._facts = io.StringIO(), array("f")

    def add(self, claims: Claims) -> None:
        """Add the next entries."""
        self._of_entry.extend(self._numbers.setdefault(hash(lemma), len(self._numbers)) for lemma in claims.lemmas)
        self._form_counts.extend(claims.sizes)
        self._letters.write(claims.letters)
        self._facts += claims.facts

    def share(self, known: Array, strengths: Array) -> SharedCounts:
        """Share the counts, given each entry's count in analysed text or NaN, and what its claims are multiplied by."""
        splits, of_entry, sizes = self._splits, np.asarray(self._of_entry), np.asarray(self._form_counts)
        # Only the first of a lemma's senses takes part.
        first_sense = np.unique(of_entry, return_index=True)[1]
        entry_of_form = np.repeat(np.arange(len(sizes)), sizes)
        starts = np.cumsum(sizes) - sizes
        standing_for = (
            starts[first_sense[of_entry]][entry_of_form] + np.arange(len(entry_of_form)) - starts[entry_of_form]
        )
        classes, lengths, costs, roles = np.asarray(self._facts).reshape(-1, 4).T
        weights, stems = np.exp(-costs.astype(float)), Lines(splits.fold(self._letters.getvalue())).whole()
        forms = np.flatnonzero((standing_for == np.arange(len(weights))) & (weights > 0))
        stem, word, chance, key, bare = splits.links(
            stems[forms], classes[forms].astype(int), lengths[forms].astype(int)
        )
        form = forms[stem]
        chance, own = chance * weights[form], bare & (roles[form] == _OWN)
        listed = np.bincount(word[own], minlength=len(splits.counts)) > 0
        with_affixes = np.unique(word[~bare & (word < _COMMONEST)])
        lists_forms = len(with_affixes) >= _ENOUGH_TO_TELL and listed[with_affixes].mean() >= _MOSTLY_LISTED
        lemma = of_entry[entry_of_form[form]]
        chance *= _greatest(of_entry, strengths, len(first_sense))[lemma]
        got, expected = _shared(lemma, word, chance, own, known[first_sense][lemma], splits)
        inflected, plain = (np.bincount(word, expected * links)[word[own]] for links in (~bare, bare))
        shadows = np.log10(1 + _greatest(lemma[own], inflected / plain, len(first_sense)))[of_entry]
        counts = np.bincount(lemma, got, len(first_sense))
        by_form = np.bincount(form, got, len(weights))[standing_for]
        unsupported = (roles == _GUESSED) & (by_form <= _SUPPORT * counts[of_entry][entry_of_form])
        counts, usage, bounds = counts[of_entry], _usage(of_entry, lemma, key, got), np.append(starts, len(weights))

        def between(first: int, last: int) -> Shares:
            of_forms = unsupported[bounds[first] : bounds[last]]
            return Shares(counts[first:last], splits.least, of_forms, *usage(of_entry[first:last]), shadows[first:last])

        return SharedCounts(counts, between, bool(lists_forms), shadows)


def _greatest(groups: Array, values: Array, size: int) -> Array:
    """The greatest value in each group, or 0."""
    greatest = np.zeros(size)
    np.maximum.at(greatest, groups, values)
    return greatest


def _usage(of_entry: Array, lemma: Array, key: Array, got: Array) -> Callable[[Array], tuple[Array, Array, Array]]:
    words, link = np.unique(lemma * _KEYS + key, return_inverse=True)
    counts = np.bincount(link, got)
    order = np.lexsort((-counts, words // _KEYS))
    keys, counts = words[order] % _KEYS, counts[order]
    starts = np.searchsorted(words // _KEYS, np.arange(len(of_entry) + 1))

    def usage(lemmas: Array) -> tuple[Array, Array, Array]:
        sizes = np.minimum(starts[lemmas + 1] - starts[lemmas], _MOST_WORDS)
        places = np.arange(sizes.sum()) + np.repeat(starts[lemmas] - np.cumsum(sizes) + sizes, sizes)
        return sizes, keys[places], counts[places]

    return usage


def _shared(lemma: Array, word: Array, chance: Array, own: Array, known: Array, splits: Splits) -> tuple[Array, Array]:
    """The count that goes along each link from a word to a lemma, and the count that was expected along it.

    `own` links are those to a headword as it stands. `known` is the lemma's count in analysed text, or NaN.
    """
    counts, own_share = splits.counts, splits.grammar.own_share
    count, word = counts[word], np.unique(word, return_inverse=True)[1]
    pair = np.unique(lemma * (len(counts) + 1) + word, return_inverse=True)[1]

    def total(groups: Array, values: Array) -> Array:
        return np.bincount(groups, values)[groups]

    # The chance of all the lemma's other words, seen or not, is taken to be 1, as that of a bare headword is.
    least, listed = count.min() if len(count) else 0.0, total(word, own) > 0
    trust, known = np.where(np.isnan(known), 0.0, _TRUST), np.nan_to_num(known) + _UNSEEN
    expected = chance = chance * known**trust
    got: Array = count * chance / total(word, chance + own * chance)
    for _ in range(_ROUNDS):
        expected = chance * (np.maximum(total(lemma, got) - total(pair, got), 0) + least) ** (1 - trust)
        got = count * expected / (total(word, expected) + _OUTSIDER * count) * np.where(listed, 1 - own_share, 1.0)
        # What no entry was expected to have goes to the headwords that are spelled so.
        left = np.maximum(count - total(word, got), 0)
        got = got + left * own * expected / np.where(listed, total(word, own * expected), 1.0)
    return got, expected
