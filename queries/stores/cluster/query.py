"""The query that asks a cluster for candidates.

A document must have one of a few selective keys, of which the best counts. Shared sounds and letters, and the word
prior, then order the documents that do. Those are too common to search by, but cheap to check.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

from byear.analyzers.analyzer import Query, Reading
from byear.analyzers.forms import END, START
from byear.analyzers.phonetics import keys, phones
from byear.analyzers.phonetics.habits import Chances
from byear.plugin_config.cluster.clients import Json
from byear.plugin_config.cluster.mappings import CROWDED, CROWDED_FIELDS, FIELD
from byear.queries.scoring.scoring import Scoring
from byear.queries.stores.cluster import sound_keys
from byear.queries.stores.cluster.confusions import Stretch, confusions_of, likeliest
from byear.queries.stores.cluster.gates import (
    BY_EAR,
    BY_EXPERT,
    BY_SPELLING,
    BY_SPELLING_OR_EAR,
    LEAST,
    Gates,
    KeyWeights,
    Plan,
    widened,
)
from byear.queries.stores.cluster.searching import EXACT
from byear.queries.tuning import Shortlist

#: The fields whose tokens an entry scores for sharing, with the name of each one's weight.
SHARED = {"sound_pairs": "sound_pair", "letter_pairs": "letter_pair", "ipa": "consonant"}
#: For the start of a word: how many stems, skeletons in all, and outlines.
_BEGUN_STEMS, _BEGINNINGS, _BEGUN_OUTLINES = 2, 10, 2
#: How many skeletons to try for a piece of a phrase.
_PIECE_SKELETONS = 3
# With the counts in a `Plan`, these bound a query at under 700 terms, against the engines' limit of 1,024 clauses.
_READINGS, _PAIRS = 4, 48
_STEM_SKELETONS, _NEAR_STEMS = 4, 2
#: What some texts sound like, each with its chance.
_Heard = list[tuple[list[Stretch], float]]


class CandidateQuery:
    """Writes the candidate queries of one ranker, over the fields under `field`.

    A `thorough` query also looks among the keys that an entry was too rare to keep, as commoner ones filled them.
    """

    def __init__(self, scoring: Scoring, field: str = FIELD, outlined: bool = False) -> None:
        """`outlined` says that no document is from the first release."""
        self._scoring, self._field, self._outlined = scoring, field, outlined
        self._fold, self._own_script = scoring.analyzer.normaliser.fold, scoring.analyzer.pack.own_script

    def plan(self, query: Query) -> Plan:
        """How to look for a query of this kind."""
        if query.style != "ipa" and (query.style == "native" or not self._own_script):
            return BY_SPELLING if self._own_script else BY_SPELLING_OR_EAR
        plan = BY_EXPERT if query.style == "expert" else BY_EAR
        return plan if self._outlined else widened(plan)

    def shortlist(self, query: Query, stems: Sequence[Reading]) -> int:
        """How many candidates the query needs. If much of it may be affixes, it says less, and needs more."""
        length = len(query.phones or "".join(text for text, _ in query.readings[:1]))
        inflected = any(
            length - len(text) >= Shortlist.affix_letters and cost < Shortlist.cheap_affixes for text, cost in stems
        )
        return round(self.plan(query).shortlist * (Shortlist.more_for_affixes if inflected else 1))

    def matching(self, query: Query, stems: Sequence[Reading], thorough: bool = False, fill: int = 0) -> Json:
        """Matches the likely candidates, the likeliest with the highest score. `stems` are the query's `likely_stems`.

        Under a scorer for the start of a word, those are the entries that begin as the query does. The
        dictionary's first `fill` entries match too, and score nothing.
        """
        exact = _any_of(f"{self._field}.spellings", list(query.keys), EXACT)
        if not query.readings:
            return exact
        filler = [first_entries(fill)] if fill else []
        if self._scoring.scorer(query).costs.unfinished < math.inf:
            return self._beginning(query, stems, thorough, filler)
        gates = Gates(self.plan(query))
        weights = gates.plan.weights
        shared = self._shared(weights, self.offer(gates, query, stems))
        if query.phones:
            tokens = [phones.decode(phone) for phone in query.phones]
            gates.add("ipa.whole", [" ".join(tokens)], 2 * weights.same)
            shared += self._tokens("ipa", dict.fromkeys(tokens, 1.0), weights.consonant / 2)
        ways = [exact, *self._tiers(gates, thorough), *filler]
        commonness = weights.commonness if self._scoring.prior else Shortlist.prior_as_tie_break
        return self._scored(ways, shared, commonness, weights.brevity)

    def offer(self, gates: Gates, query: Query, stems: Sequence[Reading]) -> dict[str, Chances]:
        """Offer the query's keys, and give the tokens that an entry may share with it, by field."""
        plan, readings = gates.plan, _readings(query)
        spellings = _best((self._fold(text), chance) for text, chance in readings)
        heard = self._heard(query, [(query.phones, 1.0)] if query.phones else readings)
        skeletons = self._skeletons(heard, spellings, plan.skeletons)
        outlines = _best(
            (key, p * chance) for way, chance in heard for key, p in sound_keys.outlines(way, plan.outlines).items()
        )
        gates.skeletons(skeletons, plan.near_skeletons)
        if plan.crisp:
            gates.crisp_skeletons(sound_keys.crisp_skeletons(heard[0][0], plan.crisp))
        gates.outlines(likeliest(outlines, plan.outlines), plan.near_outlines)
        gates.spellings(spellings, near=True)
        letter_pairs = _letter_pairs(spellings)
        for place, (text, cost) in enumerate(_distinct(stems)[: plan.stems]):
            letters = self._offer_stem(gates, query, next(iter(skeletons)), text, cost, near=place < _NEAR_STEMS)
            for pair in [START + letters[0], letters[-1] + END] if letters else []:
                letter_pairs.setdefault(pair, Shortlist.stem_end)
        return _sharable(plan, heard, letter_pairs)

    def _offer_stem(self, gates: Gates, query: Query, whole: str, text: str, cost: float, near: bool) -> str:
        """Offer a stem's keys, and give its letters. What its affixes explain counts as if an entry shared it."""
        weights = gates.plan.weights
        spellings = {self._fold(text): 1.0} if gates.plan.spelled else {}
        ((sounds, _),) = self._heard(query, [(text, 1.0)])
        skeletons = sound_keys.skeletons(sounds, _STEM_SKELETONS)
        if not self._own_script and text.isascii():
            skeletons[keys.spelled_skeleton(text)] = 1.0
        skeletons = likeliest(skeletons, _STEM_SKELETONS)
        credit = (
            weights.affix_letter * (len(query.phones or query.readings[0][0]) - len(text))
            + weights.affix_consonant * (len(whole) - len(next(iter(skeletons))))
            - weights.affix_cost * cost
        )
        gates.skeletons(skeletons, credit=credit)
        if not spellings:
            gates.add("sounds", sound_keys.outlines(sounds, 1), weights.same + credit)
        gates.spellings(spellings, near, credit)
        return "".join(spellings)

    def starting(self, pieces: Iterable[Query]) -> Json:
        """Matches the entries that sound just like one of some pieces of a phrase: the longest and commonest first."""
        by_length: dict[int, set[str]] = defaultdict(set)
        for piece in pieces:
            ((sounds, _),) = self._heard(piece, [(piece.phones or piece.readings[0][0], 1.0)])
            for key in likeliest(sound_keys.skeletons(sounds), _PIECE_SKELETONS):
                by_length[len(key)].add(key)
        ways = [
            _any_of(f"{self._field}.sounds", sorted(found), Shortlist.piece_consonant * length)
            for length, found in by_length.items()
        ]
        return self._scored(ways, [], 1.0, 0.0)

    def _beginning(self, query: Query, stems: Sequence[Reading], thorough: bool, filler: list[Json]) -> Json:
        """Matches the entries that begin as the query does, with or without a prefix."""
        plan, readings = self.plan(query), _readings(query)
        weights, texts = plan.weights, [(query.phones, 1.0)] if query.phones else [*readings]
        letter_pairs = _letter_pairs(_best((self._fold(text), chance) for text, chance in readings))
        unended = {
            name: {token: chance for token, chance in chances.items() if END not in token}
            for name, chances in _sharable(plan, self._heard(query, texts), letter_pairs).items()
        }
        texts += [(text, math.exp(-cost * Shortlist.reading_weight)) for text, cost in _distinct(stems)[:_BEGUN_STEMS]]
        spellings = {} if query.phones else _best((self._fold(text), chance) for text, chance in texts)
        heard = self._heard(query, texts)
        skeletons = self._skeletons(heard, spellings, _BEGINNINGS)
        starts = [("sounds", key, weights.same, chance) for key, chance in skeletons.items()]
        starts += [
            ("sounds", key, weights.same + Shortlist.begun_outline, p)
            for way, _ in heard[:1]
            for key, p in sound_keys.outlines(way, _BEGUN_OUTLINES).items()
        ]
        starts += [("variants", text, weights.letters, chance) for text, chance in spellings.items()]
        ways = [
            _constant({"prefix": {field: key}}, _boost(worth + weights.surprisal * math.log(chance)))
            for name, key, worth, chance in starts
            for field in self._fields(name, thorough)
        ]
        return self._scored(ways + filler, self._shared(weights, unended), weights.commonness, 0.0)

    def _heard(self, query: Query, texts: Iterable[tuple[str, float]]) -> _Heard:
        confusions = confusions_of(self._scoring, query)
        return [(confusions.stretches(text), chance) for text, chance in texts]

    def _skeletons(self, heard: _Heard, spellings: Chances, count: int) -> Chances:
        """The `count` skeletons that the query may stand for, likeliest first."""
        found = [(key, p * chance) for way, chance in heard for key, p in sound_keys.skeletons(way, count).items()]
        if not self._own_script:
            found += [(keys.spelled_skeleton(text), chance) for text, chance in spellings.items() if text.isascii()]
        return likeliest(_best(found), count)

    def _fields(self, name: str, thorough: bool) -> list[str]:
        crowded = thorough and name in CROWDED_FIELDS
        return [f"{self._field}.{name}", f"{CROWDED}.{name}"] if crowded else [f"{self._field}.{name}"]

    def _tiers(self, gates: Gates, thorough: bool) -> list[Json]:
        """Keys of about the same worth share a clause."""
        tiers: dict[tuple[str, int], list[str]] = defaultdict(list)
        for (name, key), worth in gates.worth.items():
            tiers[name, _boost(worth)].append(key)
        return [
            _any_of(field, found, boost)
            for (name, boost), found in tiers.items()
            for field in self._fields(name, thorough)
        ]

    def _shared(self, weights: KeyWeights, tokens: dict[str, Chances]) -> list[Json]:
        """Clauses that score the sounds and letters which an entry shares with the query."""
        return [
            clause
            for name, chances in tokens.items()
            for clause in self._tokens(name, chances, getattr(weights, SHARED[name]))
        ]

    def _tokens(self, name: str, chances: Chances, weight: float) -> list[Json]:
        """Clauses that add up `weight` for each token that a document has, and less for an unlikely one."""
        return [
            {"match": {f"{self._field}.{name}": {"query": " ".join(tokens), "boost": round(weight * share, 2)}}}
            for share, tokens in shares(chances).items()
        ]

    def _scored(self, ways: list[Json], shared: list[Json], commonness: float, brevity: float) -> Json:
        return {
            "function_score": {
                "query": {"bool": {"must": {"dis_max": {"queries": ways}}, "should": shared}},
                "functions": [
                    {"field_value_factor": {"field": f"{self._field}.{name}", "factor": factor, "missing": 0}}
                    for name, factor in (("commonness", commonness), ("brevity", brevity))
                    if factor
                ],
                "score_mode": "sum",
                "boost_mode": "sum",
            }
        }


def first_entries(count: int) -> Json:
    """Matches the dictionary's first entries, at no score."""
    return _constant({"range": {"position": {"lt": count}}}, 0)


def _constant(clause: Json, score: float) -> Json:
    return {"constant_score": {"filter": clause, "boost": score}}


def having_terms(groups: Sequence[Sequence[str]], least: int) -> Json:
    """Matches the entries that have a term from each of at least `least` groups, commonest first."""
    wanted = {"should": [{"terms": {"terms": list(group)}} for group in groups], "minimum_should_match": least}
    signal = {"field": f"{FIELD}.commonness", "missing": 0}
    return {"function_score": {"query": {"bool": wanted}, "field_value_factor": signal, "boost_mode": "replace"}}


def shares(chances: Chances) -> dict[float, list[str]]:
    """The likely tokens, by how much of their field's weight they get. There are few shares, as each takes a clause."""
    tiers: dict[float, list[str]] = defaultdict(list)
    for token, chance in likeliest(chances, _PAIRS).items():
        if chance > Shortlist.least_chance:
            tiers[round(4 * math.sqrt(chance)) / 4].append(token)
    return tiers


def _sharable(plan: Plan, heard: _Heard, letter_pairs: Chances) -> dict[str, Chances]:
    sound_pairs = _best(
        (pair, min(p, 1) * chance) for way, chance in heard for pair, p in sound_keys.pairs(way).items()
    )
    if plan.spelled:
        return {"sound_pairs": sound_pairs, "letter_pairs": letter_pairs}
    return {"sound_pairs": sound_pairs, "ipa": _best(item for stretch in heard[0][0] for item in stretch.clear.items())}


def _any_of(field: str, terms: Sequence[str], boost: float) -> Json:
    return {"terms": {field: terms, "boost": boost}}


def _boost(worth: float) -> int:
    """A whole number above 0, which is what the entries that only make up the numbers get."""
    return min(round(max(worth, LEAST) - LEAST) + 1, EXACT // 4)


def _letter_pairs(spellings: Chances) -> Chances:
    return _best((pair, chance**2) for text, chance in spellings.items() for pair in keys.pairs(text))


def _distinct(stems: Sequence[Reading]) -> list[Reading]:
    """Of the stems that differ only in the Roman vowels at their ends, the one with most left to its affixes."""
    found: dict[str, Reading] = {}
    for text, cost in stems:
        known = found.setdefault(text.strip("aeiou"), (text, cost))
        if len(text) < len(known[0]) and cost < known[1] + Shortlist.shorter_stem:
            found[text.strip("aeiou")] = text, known[1]
    return list(found.values())


def _readings(query: Query) -> list[tuple[str, float]]:
    cheapest = sorted(query.readings, key=lambda reading: reading[1])[:_READINGS]
    return [(text, math.exp(-cost * Shortlist.reading_weight)) for text, cost in cheapest]


def _best(items: Iterable[tuple[str, float]]) -> Chances:
    """The highest chance of each text."""
    best: Chances = {}
    for text, chance in items:
        if chance > best.get(text, 0.0):
            best[text] = chance
    return best
