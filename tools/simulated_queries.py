"""Simulated queries, made only from a pack's model-written habits and grammar."""

import math
import random
from collections import defaultdict
from collections.abc import Sequence

from byear.analyzers.forms import Form
from byear.analyzers.languages.pack import Pack
from byear.analyzers.morphology.grammar import PREFIX, SUFFIX, Chain, grammar_of
from byear.analyzers.phonetics.habits import Chances, Habits

#: How often a doubled sound is typed once.
_UNDOUBLED = 0.6


class Speaker:
    """Inflects words, and types them as a listener would."""

    def __init__(self, pack: Pack, rng: random.Random, plainness: float = 1.0) -> None:
        """`plainness` multiplies the costs of affixes, so with more of it the speaker keeps to the common ones."""
        self._habits, self._rng, self._plainness, grammar = Habits(pack), rng, plainness, grammar_of(pack)
        self._chains: dict[tuple[int, int], list[Chain]] = defaultdict(list)
        for chain in grammar.chains if grammar else []:
            self._chains[chain.word_class, chain.side].append(chain)

    def inflected(self, forms: Sequence[Form]) -> str:
        """The phones of one of an entry's stems between affixes that agree, or of its headword if it has no stem."""
        stems = [form for form in forms if form.word_class]
        if not stems:
            return forms[0].phones
        (stem,) = self._rng.choices(stems, [math.exp(-form.cost) for form in stems])
        while True:
            prefix, suffix = (self._chain(stem.word_class, side) for side in (PREFIX, SUFFIX))
            if _allows(prefix, suffix) and _allows(suffix, prefix):
                return prefix.phones + stem.phones + suffix.phones

    def _chain(self, word_class: int, side: int) -> Chain:
        chains = self._chains[word_class, side]
        return self._rng.choices(chains, [math.exp(-self._plainness * chain.cost) for chain in chains])[0]

    def typed(self, said: str, deafness: float, digits: bool = False) -> str:
        """Phones in plain Roman letters, with the pack's mishearings `deafness` times as likely as it says."""
        return "".join(
            self._one({way: p for way, p in self._habits.typed(sound).items() if _plain(way, digits)})
            for sound in self._heard(said, deafness)
        )

    def spelled(self, said: str, deafness: float) -> str:
        """Phones in the language's own letters."""
        return "".join(self._one(self._habits.spelled(sound)) for sound in self._heard(said, deafness))

    def _heard(self, said: str, deafness: float) -> str:
        kept = [
            phone
            for last, phone in zip(" " + said, said, strict=False)
            if phone != last or self._rng.random() > _UNDOUBLED
        ]
        return "".join(self._one(self._habits.heard(phone, deafness)) for phone in kept)

    def _one(self, chances: Chances) -> str:
        return self._rng.choices(list(chances), list(chances.values()))[0] if chances else ""


def _plain(text: str, digits: bool) -> bool:
    return text.isascii() and (digits or not text or text.isalpha())


def _allows(one: Chain, other: Chain) -> bool:
    """Whether one side of a word has the marks that the other needs, and none that it bars."""
    given = 0
    for affix in one.affixes:
        given |= affix.gives
    return all(affix.needs & given == affix.needs and not affix.bars & given for affix in other.affixes)
