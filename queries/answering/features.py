"""What the second stage weighs: each match as a hypothesis about the query, with named features."""

import functools
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from byear.analyzers.morphology.grammar import PREFIX, Grammar
from byear.analyzers.morphology.parts_of_speech import NAME, part_of_speech
from byear.analyzers.phonetics import phones
from byear.plugin_config import packing
from byear.plugin_config.document import GLOSSES, HEADWORD, Record, main_part_of_speech
from byear.queries import tuning
from byear.queries.answering.familiarity import level_of, zipf_of
from byear.queries.meanings.matches import GlossMatches
from byear.queries.results.exact import nearest_form
from byear.queries.results.matches import Row
from byear.queries.scoring.scoring import Scoring, Step, Trace
from byear.queries.stores.store import Match, Store
from byear.queries.ways.sound import SoundMatches

Features = dict[str, float]
#: A meaning of this Zipf frequency is neither common nor rare.
_MIDDLING = 4.0
_OF_STARTS, _IN_PHRASES = ("inflected", "rarity", "length"), ("particle", "inflected", "rarity")
_PARTS = ("verb", "adjective", "particle")
#: Among steps, each on a line: one that is typed as the first letter of "kh" or the like, and the next as its h.
_SPLIT_DIGRAPH = re.compile("\t[cdgkst]\n.[^\t]+\th")
_LEVELS = ("", "second course", "first course")


class Hypothesis(NamedTuple):
    """That a query is one match."""

    row: Row
    record: Record
    features: Features
    #: The steps of its phones' alignment, as `Step.read` takes them. Each kind of writer weighs them differently.
    steps: Sequence[str] = ()
    trace: Trace | None = None


def of_sounds(way: SoundMatches, shared: Features, spaces: int) -> Iterator[Hypothesis]:
    """The hypotheses of a word or a start. `spaces` is how many the query has that no single word would."""
    query, store, normaliser = way.query, way.store, way.scoring.analyzer.normaliser
    matches = _contenders(way)
    handles, kind = [handle for _, handle in matches], "start" if way.completes else "word"
    cheapest: dict[str, float] = {}
    repeated, by_ear = way.scoring.scorer(query).costs.repeated, query.style in ("roman", "expert")
    # The first exact match lacks the fewest of the typed marks, and only lacking more counts against another.
    first = [] if query.text.isascii() else store.records(way.exact[:1])
    fewest_missing = sum(nearest_form(normaliser, query, record)[0] for record in first)
    for (cost, handle), record, trace in zip(matches, store.records(handles), way.traces(handles), strict=True):
        packed = store.packed(handle)
        # The first stage charges a homograph of a better match, to keep its list varied. That is undone here.
        own = cost - repeated * (
            cost > cheapest.setdefault(normaliser.spelling(record[HEADWORD]), cost) + repeated - 0.01
        )
        features = shared | _of_entry(record, packed, store)
        features[kind], features[f"{kind} score"] = 1, way.score(own)
        if spaces and (loose := spaces - record[HEADWORD].count(" ")) > 0:
            features["spaces"] = loose
        if trace:
            _add_form(features, way, trace)
        # Some features tell more, or less, of a start and of a word in a phrase.
        if way.completes:
            features |= {f"start {name}": features[name] for name in _OF_STARTS if name in features}
        elif "in a phrase" in shared:
            features |= {f"{name} in a phrase": features[name] for name in _IN_PHRASES if name in features}
        if handle in way.exact:
            retyped = query.literal_key and normaliser.key(record[HEADWORD]) != query.literal_key
            features["exact in another layout" if retyped else "exact"] = 1
            features["spelled"] = not retyped
            if not query.text.isascii():
                features["missing marks"] = nearest_form(normaliser, query, record)[0] - fewest_missing
            features["first exact"], features["as typed"] = handle == way.exact[0], record[HEADWORD] == query.text
        yield Hypothesis((cost, handle, way), record, features, trace.phones if trace and by_ear else (), trace)


def _contenders(way: SoundMatches) -> list[Match]:
    """The rivals that are near enough to the best to overtake it, and the exact matches at their true costs."""
    most = way.rivals[0][0] + tuning.Answering.within * way.temperature if way.rivals else 0
    matches = [match for match in way.rivals if match[0] <= most or match[1] in way.exact]
    if unscored := [own for own in way.exact[: tuning.RIVALS] if all(own != handle for _, handle in matches)]:
        costs = way.scoring.score(way.query, [*map(way.store.packed, unscored)], len(unscored))
        known = {number: cost for cost, number in costs}
        matches += [(min(known.get(number, most), most), handle) for number, handle in enumerate(unscored)]
    return matches


def _of_entry(record: Record, packed: str, store: Store) -> Features:
    glosses, part = record[GLOSSES], part_of_speech(main_part_of_speech(record))
    features: Features = {"rarity": packing.rarity_of(packed)}
    if part == NAME or (glosses and all(gloss[:1].isupper() and not level_of(gloss) for gloss in glosses)):
        features["name"] = 1
    elif glosses:
        levels = [*map(level_of, glosses)]
        if level := max(levels):
            features[_LEVELS[level]] = 1
            features["basic first"] = levels[0] == level
        if zipf := zipf_of(glosses[:3], store.vocabulary()):
            features["gloss zipf"] = zipf - _MIDDLING
        if part in _PARTS:
            features[part] = 1
    return features


def _add_form(features: Features, way: SoundMatches, trace: Trace) -> None:
    """Add what is known of the form that matched, and of its affixes."""
    form, query, affixes = trace.form, way.query, (*trace.prefix.affixes, *trace.suffix.affixes)
    features[f"form {form.kind}"], features["form cost"] = 1, form.cost
    features["letters"], features["phones"] = trace.written / way.temperature, trace.heard / way.temperature
    if "h" in query.key:
        features["split digraph"] = len(_SPLIT_DIGRAPH.findall("\n".join(trace.phones)))
    if any(affix.meaning for affix in affixes):
        features["inflected"], features["affix cost"] = 1, trace.prefix.cost + trace.suffix.cost
        features |= {f"slot {affix.name.partition(' ')[0]}": 1 for affix in affixes}
    else:
        features["shadow"] = packing.shadow_of(trace.packed)
    if affixes and not way.completes:
        features["spelled"] = way.scoring.analyzer.normaliser.fold(_whole_word(trace)) == query.key


def add_context(hypotheses: list[Hypothesis], scoring: Scoring, expected: str, following: Hypothesis | None) -> None:
    """Add what a phrase says of one of its words: the letters that a set phrase expects, and the next word's prefixes.

    Before a verb, ما is the entry that means "not", as the grammar has that as a prefix of verbs.
    """
    prefixes: set[tuple[str, str]] = set()
    if scoring.grammar and following and following.trace:
        for word_class in {form.word_class for form in packing.forms_of(following.trace.packed)}:
            prefixes |= _prefixes(scoring.grammar, word_class)
    for _, record, features, _, trace in hypotheses:
        if trace:
            letters = _whole_word(trace)
            features["in a set phrase"] = scoring.analyzer.normaliser.fold(letters) == expected
            features["prefix of the next"] = any((letters, gloss) in prefixes for gloss in record[GLOSSES])


@functools.lru_cache(maxsize=64)
def _prefixes(grammar: Grammar, word_class: int) -> set[tuple[str, str]]:
    chains = (chain for chain in grammar.chains if (chain.word_class, chain.side) == (word_class, PREFIX))
    return {(affix.letters, affix.meaning) for chain in chains for affix in chain.affixes[:1]}


def _whole_word(trace: Trace) -> str:
    return trace.prefix.letters + trace.form.letters + trace.suffix.letters


def of_meanings(way: GlossMatches, store: Store) -> Iterator[Hypothesis]:
    """The hypotheses of a meaning, or of the start of one."""
    most = way.rivals[0][0] + tuning.Answering.within if way.rivals else 0
    matches = [match for match in way.rivals if match[0] <= most]
    kind = "meaning start" if way.completes else "meaning"
    for (cost, handle), record in zip(matches, store.records([handle for _, handle in matches]), strict=True):
        features = {f"meaning {name}": amount for name, amount in way.features(handle).items() if amount}
        yield Hypothesis((cost, handle, way), record, features | {kind: 1, "meaning score": way.score(cost)})


def of_step(written: str) -> tuple[str, str]:
    """The names of a step's two features: its own, and that of its shape, such as a long vowel typed as one letter."""
    _, sounds, typed, _ = Step.read(written)
    shape = "".join("v" if char in "aeiou" else char if char in "^$" else "c" for char in typed)
    return f"{phones.decode(sounds)}>{typed}", f"{''.join(map(_shape, sounds))} as {shape}"


def _shape(phone: str) -> str:
    if phone in "^$ə" + phones.OPTIONAL_VOWEL:
        return phone
    if phones.is_vowel(phone):
        return "V" if "ː" in phones.split(phone)[1] else "v"
    return "ʔ" if phone in "ʔʕ" else "c"
