"""The query that asks a cluster for candidates.

A document must have one of a few selective keys, of which the best counts. Shared pairs of sounds and of letters, and
the word prior, then order the documents that do. Pairs are too common to search by, but cheap to check.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from byear.analyzers.analyzer import Analyzer, Query, Reading
from byear.analyzers.phonetics import keys, phones
from byear.analyzers.phonetics.habits import Chances
from byear.plugin_config.cluster.clients import Json
from byear.plugin_config.cluster.mappings import FIELD
from byear.queries.stores.cluster import hearing

#: An exact match scores at least this, and nothing else can.
EXACT = 1000


class _Weights(NamedTuple):
    #: A skeleton that is the same as the query's, or has one consonant more, fewer or different.
    same: float
    longer: float
    shorter: float
    different: float
    #: What those lose when they come from a reading that is e times less likely.
    doubt: float
    #: Letters that are at most one slip from the query's.
    slip: float
    sound_pair: float
    letter_pair: float
    brevity: float
    #: How many candidates to fetch, which takes much of a search's time.
    shortlist: int


# Chosen on the development sets. A query in the dictionary's own script also says much by its letters.
_BY_EAR = _Weights(8, 3, 4, 2, doubt=0.7, slip=0, sound_pair=3.5, letter_pair=0, brevity=0, shortlist=200)
_BY_SPELLING = _Weights(7, 4, 3, 1, doubt=1.0, slip=4, sound_pair=1.0, letter_pair=2.8, brevity=1.0, shortlist=100)
_PRIOR, _PRIOR_AS_TIE_BREAK = 1.1, 0.1
_READING_COST = 0.4
#: For a piece of a phrase: how many skeletons to try, and what each consonant is worth beside a tenfold count.
_PIECE_SKELETONS, _PIECE_CONSONANT = 3, 1.2
# These bound a query at under 300 terms, against the engines' limit of 1,024 clauses.
_READINGS, _STEMS, _SKELETONS, _NEAR_SKELETONS, _PAIRS = 4, 6, 24, 3, 48
_FAINT = 0.08
#: Texts, each with its chance.
_Likely = list[tuple[str, float]]


class CandidateQuery:
    """Writes the candidate queries of one language, over the fields under `field`."""

    def __init__(self, analyzer: Analyzer, field: str = FIELD) -> None:
        self._fold = analyzer.normaliser.fold
        self._hearing = hearing.Hearing(analyzer.pack)
        self._own_script = analyzer.pack.own_script
        self._field = field

    def _weights(self, query: Query) -> _Weights:
        return _BY_EAR if query.style == "ipa" or (self._own_script and query.style != "native") else _BY_SPELLING

    def shortlist(self, query: Query) -> int:
        """How many candidates the query needs."""
        return self._weights(query).shortlist

    def exact(self, query: Query) -> Json:
        """Matches the documents that have the query's key."""
        return self._any_of("spellings", [query.key] if query.key else [], EXACT)

    def query(self, query: Query, stems: Sequence[Reading], *, prior: bool = True, also: Iterable[Json] = ()) -> Json:
        """Matches the likely candidates, and those that match one of `also`, the likeliest with the highest score.

        `stems` are the query's `likely_stems`.
        """
        if not query.readings:
            return self.exact(query)
        weights = self._weights(query)
        readings, cut = _readings(query.readings, _READINGS), _readings(_distinct(stems), _STEMS)
        spellings = _best((self._fold(text), chance) for text, chance in (readings if query.phones else readings + cut))
        skeletons, sound_pairs = self._sounds(query, readings, cut, spellings)
        gates = [self.exact(query), *also, *self._gates(weights, skeletons, spellings)]
        pairs = self._pairs("sound_pairs", sound_pairs, weights.sound_pair)
        if weights.letter_pair:
            found = _best((pair, chance**2) for text, chance in spellings.items() for pair in keys.pairs(text))
            pairs += self._pairs("letter_pairs", found, weights.letter_pair)
        if query.phones:
            tokens = [phones.decode(phone) for phone in query.phones]
            gates.append(self._any_of("ipa.whole", [" ".join(tokens)], 2 * weights.same))
            pairs += self._pairs("ipa", dict.fromkeys(tokens, 1.0), 1.0)
        signals = {"commonness": _PRIOR if prior else _PRIOR_AS_TIE_BREAK, "brevity": weights.brevity}
        return {
            "function_score": {
                "query": {"bool": {"must": {"dis_max": {"queries": gates}}, "should": pairs}},
                "functions": [
                    {"field_value_factor": {"field": f"{self._field}.{name}", "factor": factor, "missing": 0}}
                    for name, factor in signals.items()
                    if factor
                ],
                "score_mode": "sum",
                "boost_mode": "sum",
            }
        }

    def starting(self, pieces: Iterable[Query]) -> Json:
        """Matches the entries that sound just like one of some pieces of a phrase: the longest and commonest first."""
        by_length: dict[int, set[str]] = defaultdict(set)
        for piece in pieces:
            sounds = (
                self._hearing.of_phones(piece.phones)
                if piece.phones
                else self._hearing.of_letters(piece.readings[0][0])
            )
            for key in hearing.likeliest(hearing.skeletons(sounds), _PIECE_SKELETONS):
                by_length[len(key)].add(key)
        gates = [
            self._any_of("sounds", sorted(found), _PIECE_CONSONANT * length) for length, found in by_length.items()
        ]
        signal = {"field": f"{self._field}.commonness", "missing": 0}
        return {
            "function_score": {
                "query": {"dis_max": {"queries": gates}},
                "field_value_factor": signal,
                "boost_mode": "sum",
            }
        }

    def _sounds(self, query: Query, readings: _Likely, cut: _Likely, spellings: Chances) -> tuple[Chances, Chances]:
        """The skeletons and the pairs of sounds that the query may stand for."""
        if query.phones:
            heard = [(self._hearing.of_phones(text), chance) for text, chance in [(query.phones, 1.0), *cut]]
        else:
            heard = [(self._hearing.of_letters(text), chance) for text, chance in readings + cut]
        skeletons = [(key, p * chance) for sounds, chance in heard for key, p in hearing.skeletons(sounds).items()]
        if not self._own_script:
            skeletons += [(keys.spelled_skeleton(text), chance) for text, chance in spellings.items() if text.isascii()]
        pairs = ((pair, min(p, 1) * chance) for sounds, chance in heard for pair, p in hearing.pairs(sounds).items())
        return hearing.likeliest(_best(skeletons), _SKELETONS), _best(pairs)

    def _gates(self, weights: _Weights, skeletons: Chances, spellings: Chances) -> list[Json]:
        offers: list[tuple[tuple[str, str], float]] = []
        for place, (key, chance) in enumerate(skeletons.items()):
            doubt = -weights.doubt * math.log(chance)
            offers.append((("sounds", key), weights.same - doubt))
            if place < _NEAR_SKELETONS and chance > _FAINT:
                offers.append((("near_sounds", key), weights.longer - doubt))
                for short in keys.shortened(key):
                    offers.append((("sounds", short), weights.shorter - doubt))
                    if len(short) > 2:  # one consonant would let in much of the dictionary
                        offers.append((("near_sounds", short), weights.different - doubt))
        for text, chance in spellings.items():
            doubt = -weights.doubt * math.log(chance)
            offers.append((("variants", text), weights.same + 2 - doubt))
            if weights.slip:
                offers += [(("near_letters", near), weights.slip - doubt) for near in keys.near_spellings(text)]
        tiers: dict[tuple[str, int], list[str]] = defaultdict(list)
        for (name, term), weight in dict(sorted(offers, key=lambda offer: offer[1])).items():
            tiers[name, max(round(weight), 1)].append(term)
        return [self._any_of(name, terms, boost) for (name, boost), terms in tiers.items()]

    def _any_of(self, name: str, terms: list[str], boost: float) -> Json:
        return {"constant_score": {"filter": {"terms": {f"{self._field}.{name}": terms}}, "boost": boost}}

    def _pairs(self, name: str, chances: Chances, weight: float) -> list[Json]:
        """Clauses that add up `weight` for each token that a document has, and less for an unlikely one."""
        tiers: dict[int, list[str]] = defaultdict(list)
        for token, chance in hearing.likeliest(chances, _PAIRS).items():
            if chance > _FAINT:
                tiers[round(4 * math.sqrt(chance))].append(token)
        return [
            {"match": {f"{self._field}.{name}": {"query": " ".join(tokens), "boost": round(weight * quarters / 4, 2)}}}
            for quarters, tokens in tiers.items()
        ]


def _distinct(stems: Sequence[Reading]) -> list[Reading]:
    """The first of the stems that differ only in the Roman vowels at their ends."""
    return list({text.strip("aeiou"): (text, cost) for text, cost in reversed(stems)}.values())


def _readings(readings: Iterable[Reading], most: int) -> _Likely:
    cheapest = sorted(readings, key=lambda reading: reading[1])[:most]
    return [(text, math.exp(-cost * _READING_COST)) for text, cost in cheapest]


def _best(items: Iterable[tuple[str, float]]) -> Chances:
    """The highest chance of each text."""
    best: Chances = {}
    for text, chance in items:
        if chance > best.get(text, 0.0):
            best[text] = chance
    return best
