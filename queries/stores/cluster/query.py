"""The query that asks a cluster for candidates.

A document must have one of a few selective keys, of which the best counts. Shared pairs of sounds and of letters, and
the word prior, then order the documents that do. Pairs are too common to search by, but cheap to check.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from byear.analyzers.analyzer import Analyzer, Query, Reading
from byear.analyzers.forms import END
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
#: A character that an affix explains is worth this share of a shared pair, and a unit of the affixes' cost this much.
_AFFIX_CREDIT, _AFFIX_COST = 0.6, 1.0
#: How much dearer a stem's affixes may be for taking one of its vowels too.
_SHORTER = 2.5
#: For the start of a word: how many stems, and how many skeletons in all.
_BEGUN_STEMS, _BEGINNINGS = 2, 10
#: A word of a meaning outweighs any difference in commonness.
_WORD_OF_MEANING = 20
_GATES = ("same", "slip")
#: For a piece of a phrase: how many skeletons to try, and what each consonant is worth beside a tenfold count.
_PIECE_SKELETONS, _PIECE_CONSONANT = 3, 1.2
# These bound a query at under 700 terms, against the engines' limit of 1,024 clauses.
_READINGS, _SKELETONS, _NEAR_SKELETONS, _PAIRS = 4, 16, 3, 48
_STEMS, _STEM_SKELETONS = 4, 4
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
        return self._any_of("spellings", list(query.keys), EXACT)

    def query(self, query: Query, stems: Sequence[Reading], *, prior: bool = True, also: Iterable[Json] = ()) -> Json:
        """Matches the likely candidates, and those that match one of `also`, the likeliest with the highest score.

        `stems` are the query's `likely_stems`.
        """
        if not query.readings:
            return self.exact(query)
        weights = self._weights(query)
        ways = [
            self._whole(query, weights, also),
            *(self._stem(query, weights, *stem) for stem in _distinct(stems)[:_STEMS]),
        ]
        signals = {"commonness": _PRIOR if prior else _PRIOR_AS_TIE_BREAK, "brevity": weights.brevity}
        return {
            "function_score": {
                "query": {"dis_max": {"queries": ways}},
                "functions": [
                    {"field_value_factor": {"field": f"{self._field}.{name}", "factor": factor, "missing": 0}}
                    for name, factor in signals.items()
                    if factor
                ],
                "score_mode": "sum",
                "boost_mode": "sum",
            }
        }

    def _whole(self, query: Query, weights: _Weights, also: Iterable[Json]) -> Json:
        """Matches the entries that the whole query may be."""
        readings = _readings(query)
        spellings = _best((self._fold(text), chance) for text, chance in readings)
        skeletons, sound_pairs = self._sounds([(query.phones, 1.0)] if query.phones else readings, query, spellings)
        gates = [self.exact(query), *also, *self._gates(weights, skeletons, spellings, _NEAR_SKELETONS)]
        pairs = self._all_pairs(weights, sound_pairs, spellings)
        if query.phones:
            tokens = [phones.decode(phone) for phone in query.phones]
            gates.append(self._any_of("ipa.whole", [" ".join(tokens)], 2 * weights.same))
            pairs += self._pairs("ipa", dict.fromkeys(tokens, 1.0), 1.0)
        return {"bool": {"must": {"dis_max": {"queries": gates}}, "should": pairs}}

    def _stem(self, query: Query, weights: _Weights, text: str, cost: float) -> Json:
        """Matches the entries that have this stem. What its affixes explain counts as if they shared it."""
        spellings = {} if query.phones else {self._fold(text): 1.0}
        skeletons, sound_pairs = self._sounds([(text, 1.0)], query, spellings)
        explained = len(query.phones or query.readings[0][0]) - len(text)
        credit = (
            _AFFIX_CREDIT * (weights.sound_pair + weights.letter_pair - weights.brevity) * explained
            - _AFFIX_COST * cost
        )
        credited = weights._replace(
            **{name: getattr(weights, name) + credit for name in _GATES if getattr(weights, name)}
        )
        gates = self._gates(credited, hearing.likeliest(skeletons, _STEM_SKELETONS), spellings, 0)
        return {
            "bool": {
                "must": {"dis_max": {"queries": gates}},
                "should": self._all_pairs(weights, sound_pairs, spellings),
            }
        }

    def _all_pairs(self, weights: _Weights, sound_pairs: Chances, spellings: Chances) -> list[Json]:
        pairs = self._pairs("sound_pairs", sound_pairs, weights.sound_pair)
        if weights.letter_pair:
            found = _best((pair, chance**2) for text, chance in spellings.items() for pair in keys.pairs(text))
            pairs += self._pairs("letter_pairs", found, weights.letter_pair)
        return pairs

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
        return _commonest({"dis_max": {"queries": gates}}, self._field)

    def beginning(self, query: Query, stems: Sequence[Reading]) -> Json:
        """Matches the entries that begin as the query does, with or without a prefix."""
        weights = self._weights(query)
        whole = [(query.phones, 1.0)] if query.phones else _readings(query)
        texts = [*whole, *((text, math.exp(-cost * _READING_COST)) for text, cost in _distinct(stems)[:_BEGUN_STEMS])]
        if not texts:
            return self.exact(query)
        spellings = {} if query.phones else _best((self._fold(text), chance) for text, chance in texts)
        skeletons, sound_pairs = self._sounds(texts, query, spellings)
        starts = [("sounds", key, chance) for key, chance in hearing.likeliest(skeletons, _BEGINNINGS).items()]
        starts += [("variants", text, chance) for text, chance in spellings.items()]
        gates: list[Json] = [
            {
                "constant_score": {
                    "filter": {"prefix": {f"{self._field}.{name}": text}},
                    "boost": max(weights.same + weights.doubt * math.log(chance), 0),
                }
            }
            for name, text, chance in starts
        ]
        inner = {pair: chance for pair, chance in sound_pairs.items() if END not in pair}
        pairs = self._all_pairs(weights, inner, spellings)
        return _commonest({"bool": {"must": {"dis_max": {"queries": gates}}, "should": pairs}}, self._field)

    def _sounds(self, texts: _Likely, query: Query, spellings: Chances) -> tuple[Chances, Chances]:
        """The skeletons and the pairs of sounds that the query may stand for."""
        hear = self._hearing.of_phones if query.phones else self._hearing.of_letters
        heard = [(hear(text), chance) for text, chance in texts]
        skeletons = [(key, p * chance) for sounds, chance in heard for key, p in hearing.skeletons(sounds).items()]
        if not self._own_script:
            skeletons += [(keys.spelled_skeleton(text), chance) for text, chance in spellings.items() if text.isascii()]
        pairs = ((pair, min(p, 1) * chance) for sounds, chance in heard for pair, p in hearing.pairs(sounds).items())
        return hearing.likeliest(_best(skeletons), _SKELETONS), _best(pairs)

    def _gates(self, weights: _Weights, skeletons: Chances, spellings: Chances, near: int) -> list[Json]:
        offers: list[tuple[tuple[str, str], float]] = []
        for place, (key, chance) in enumerate(skeletons.items()):
            doubt = -weights.doubt * math.log(chance)
            offers.append((("sounds", key), weights.same - doubt))
            if place < near and chance > _FAINT:
                offers.append((("near_sounds", key), weights.longer - doubt))
                for short in keys.shortened(key):
                    offers.append((("sounds", short), weights.shorter - doubt))
                    if len(short) > 2:  # one consonant would let in much of the dictionary
                        offers.append((("near_sounds", short), weights.different - doubt))
        for text, chance in spellings.items():
            doubt = -weights.doubt * math.log(chance)
            offers.append((("variants", text), weights.same + 2 - doubt))
            if weights.slip:
                offers += [(("near_letters", key), weights.slip - doubt) for key in keys.near_spellings(text)]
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


def having_most(groups: Sequence[Sequence[str]]) -> Json:
    """Matches the entries that have a term of some groups: those with the most first, and then the commonest."""
    clauses = [
        {"constant_score": {"filter": {"terms": {"terms": group}}, "boost": _WORD_OF_MEANING}} for group in groups
    ]
    return _commonest({"bool": {"should": clauses}}, FIELD)


def _commonest(query: Json, field: str) -> Json:
    signal = {"field": f"{field}.commonness", "missing": 0}
    return {"function_score": {"query": query, "field_value_factor": signal, "boost_mode": "sum"}}


def _distinct(stems: Sequence[Reading]) -> list[Reading]:
    """Of the stems that differ only in the Roman vowels at their ends, the one with most left to its affixes."""
    found: dict[str, Reading] = {}
    for text, cost in stems:
        known = found.setdefault(text.strip("aeiou"), (text, cost))
        if len(text) < len(known[0]) and cost < known[1] + _SHORTER:
            found[text.strip("aeiou")] = text, known[1]
    return list(found.values())


def _readings(query: Query) -> _Likely:
    cheapest = sorted(query.readings, key=lambda reading: reading[1])[:_READINGS]
    return [(text, math.exp(-cost * _READING_COST)) for text, cost in cheapest]


def _best(items: Iterable[tuple[str, float]]) -> Chances:
    """The highest chance of each text."""
    best: Chances = {}
    for text, chance in items:
        if chance > best.get(text, 0.0):
            best[text] = chance
    return best
