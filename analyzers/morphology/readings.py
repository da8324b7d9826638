"""What a word's affixes mean, where several sound alike, as the -tu of "I wrote" and that of "you all wrote" do."""

import functools
import itertools
import operator
from collections import defaultdict
from collections.abc import Mapping

from byear.analyzers.morphology.chains import Chain
from byear.analyzers.phonetics import phones

#: The meanings that are shown before a headword, and those after it.
Parts = tuple[list[str], list[str]]
#: A word's likeliest prefix and suffix, their parts, and what other readings have in place of one part.
Analysed = tuple[tuple[Chain, Chain], Parts, list[str]]
#: This many pairs of a prefix and a suffix keep their readings.
_REMEMBERED = 1 << 14


class Readings:
    """Reads the chains of one grammar.

    Another reading is named if it costs at most `within` more than the likeliest. With None, chains are taken as given.
    """

    def __init__(
        self, chains: list[Chain], meanings: list[str], together: Mapping[str, str], within: float | None
    ) -> None:
        self._chains, self._meanings, self._together, self._within = chains, meanings, together, within
        self._known: dict[tuple[int, Chain, Chain], Analysed] = {}

    def of(self, word_class: int, prefix: Chain, suffix: Chain) -> Analysed:
        """The reading of a word that was heard with two chains."""
        if (reading := self._known.get(key := (word_class, prefix, suffix))) is None:
            if len(self._known) >= _REMEMBERED:
                self._known.clear()
            reading = self._known[key] = self._read(*key)
        return reading

    def _read(self, word_class: int, prefix: Chain, suffix: Chain) -> Analysed:
        """A search chooses each side without the other. If their marks disagree, chains that sound alike stand in."""
        if self._within is None:
            return (prefix, suffix), self._parts(word_class, prefix, suffix), []
        agreeing = [pair for pair in itertools.product(self._alike(prefix), self._alike(suffix)) if _agree(*pair)]
        pairs = sorted(agreeing or [(prefix, suffix)], key=_cost)
        # The search also had the query's letters and the counts to go by, so its choice stands if it can.
        first = (prefix, suffix) if (prefix, suffix) in pairs else pairs[0]
        parts = self._parts(word_class, *first)
        others = (self._parts(word_class, *pair) for pair in pairs if _cost(pair) <= _cost(first) + self._within)
        return first, parts, list(dict.fromkeys(filter(None, (_in_place_of_one(parts, other) for other in others))))

    def _alike(self, chain: Chain) -> list[Chain]:
        """The chains that sound as one does. A missing affix is like no other."""
        return self._by_sound.get(_sound(chain), []) if chain.affixes else [chain]

    @functools.cached_property
    def _by_sound(self) -> dict[tuple[int, int, str], list[Chain]]:
        alike = defaultdict(list)
        for chain in self._chains:
            if chain.affixes and not any(affix.stray for affix in chain.affixes):
                alike[_sound(chain)].append(chain)
        return alike

    def _parts(self, word_class: int, prefix: Chain, suffix: Chain) -> Parts:
        before = [affix.meaning for affix in (*prefix.affixes, *reversed(suffix.affixes)) if not affix.follows]
        after = [affix.meaning for affix in (*prefix.affixes, *suffix.affixes) if affix.follows]
        said = list(filter(None, " + ".join([*before, self._meanings[word_class]]).split(" + ")))
        for place in range(len(said) - 1, 0, -1):
            if joint := self._together.get(" + ".join(said[place - 1 : place + 1])):
                said[place - 1 : place + 1] = [joint]
        return said, [meaning for meaning in after if meaning and meaning not in said]


def _cost(pair: tuple[Chain, Chain]) -> float:
    return pair[0].cost + pair[1].cost


def _sound(chain: Chain) -> tuple[int, int, str]:
    """What is equal among the chains that listeners type alike, as few of them mark a vowel's length."""
    return chain.word_class, chain.side, phones.decode(chain.phones).replace(phones.OPTIONAL_VOWEL, "").replace("ː", "")


def _agree(prefix: Chain, suffix: Chain) -> bool:
    """Whether a word with these chains has every mark that its affixes need, and none that they bar."""
    affixes = prefix.affixes + suffix.affixes
    given = functools.reduce(operator.or_, (affix.gives for affix in affixes), 0)
    return not any(affix.needs & ~given or affix.bars & given for affix in affixes)


def _in_place_of_one(parts: Parts, other: Parts) -> str:
    """The meaning that another reading has in place of one of a word's, if that is all the difference."""
    if list(map(len, parts)) != list(map(len, other)):
        return ""
    pairs = zip(itertools.chain(*parts), itertools.chain(*other), strict=True)
    differing = [theirs for ours, theirs in pairs if ours != theirs]
    return differing[0] if len(differing) == 1 else ""
