"""The noisy channel of Boyd (2009): string edits over letters, string edits over phones, and their weighted sum."""

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics import phones
from byear.analyzers.phonetics.habits import Habits
from byear.plugin_config import packing
from byear.queries.rankers.spellings import alike_letters, roman_letters, seldom_inflected
from byear.queries.scoring.model import Calibration, Channel, Costs, Effort, Model, Rules, Scorer, Walk
from byear.queries.scoring.tables import is_valid_rule
from byear.queries.training.string_edits import EditCounts, align

if TYPE_CHECKING:
    from byear.queries.training.corpus import Corpus, TrainingPair

#: The counts of each style of query, for "letters" and "phones".
Counts = dict[str, dict[str, EditCounts]]

#: The paper's λ, by which the phone model's log probability is multiplied.
_PHONE_WEIGHT = 0.6
#: An edit that training never showed, and one that it never showed but that the pack allows.
_UNSEEN, _ALLOWED = 11.0, 4.0
#: What a model knew before weighs as much as this many new pairs, at most.
_START_WORDS = 2000
#: For each multiple of this many pairs, an edit must have been seen once more to be kept.
_PAIRS_PER_SIGHTING = 10_000
_COSTS, _WALK = Costs(prior_weight=2.0), Walk(budget=8000, heuristic=1.6)
_EFFORT = Effort(_WALK, _WALK, shortlist=60, margin=16.0)
_CALIBRATION = Calibration(temperature=1.3, null_cost=10.0, null_cost_per_letter=1.2)


def default(pack: Pack) -> Model:
    """The ranker before any training, in which all edits that the pack does not allow cost the same."""
    return _model(pack, {})


def train(start: Model, corpus: "Corpus") -> Model:
    """Add a corpus's edits to those that `start` was made from."""
    return fit(start, corpus.analyzer, corpus.examples)


def fit(start: Model, analyzer: Analyzer, examples: Iterable["TrainingPair"]) -> Model:
    """`train` without an index, which this ranker does not need."""
    habits = Habits(analyzer.pack)
    matches = {style: {(a, b[:1]) for a, b in _allowed(habits, style)} for style in start.scorers}
    counts = {
        style: {
            field: EditCounts.from_json(start.learned.get(style, {}).get(field, {})) for field in ("letters", "phones")
        }
        for style in start.scorers
    }
    changed = set()
    for example in examples:
        query, intended, answers = example.query, example.intended, example.answers
        style = start.style(query.style)
        if style not in changed:
            changed.add(style)
            counts[style] = {field: known.at_most(_START_WORDS) for field, known in counts[style].items()}
        forms = [form for packed in answers for form in packing.forms_of(packed)]
        key = analyzer.normaliser.key(intended)
        forms = [form for form in forms if analyzer.normaliser.fold(form.letters) == key] or forms
        typed = query.readings[0][0]
        if forms and style != "ipa":
            spellings = dict.fromkeys(form.letters for form in forms)
            counts[style]["letters"].add(min(align(letters, typed, matches[style]) for letters in spellings)[1])
        if forms:
            heard = query.phones or phones.encode(analyzer.sounds.predict(typed)[0][0])
            counts[style]["phones"].add(min(align(said, heard) for said in {form.phones for form in forms})[1])
    for style in changed:
        for field, known in counts[style].items():
            least = known.words // _PAIRS_PER_SIGHTING
            counts[style][field] = known.at_most(math.inf, least=least and least + 1)
    return _model(analyzer.pack, counts)


def _allowed(habits: Habits, style: str) -> Rules:
    """The edits that need no training: letters that count as one, and the Roman spellings of another script."""
    if habits.own_script and style == "roman":
        spellings = roman_letters(habits).items()
        return {(meant, way): _ALLOWED for meant, ways in spellings for way in ways if is_valid_rule(meant, way)}
    return {(a, b): 1.0 for alike in alike_letters(habits.pack).values() for a in alike for b in alike if a != b}


def _model(pack: Pack, counts: Counts) -> Model:
    habits = Habits(pack)
    scorers: dict[str, Scorer] = {}
    for style in ("roman", "native", "ipa") if habits.own_script else ("roman", "ipa"):
        known = counts.get(style, {})
        spelled = known.get("letters", EditCounts()).rules(same_script=not (habits.own_script and style == "roman"))
        said = known.get("phones", EditCounts()).rules(same_script=True)
        letters = _channel(spelled, _allowed(habits, style), 1.0, "text")
        optional = {(phones.OPTIONAL_VOWEL, ""): 0.0}
        if style == "ipa":
            said = said or counts.get("roman", {}).get("phones", EditCounts()).rules(same_script=True)
            scorers[style] = _scorer(None, _channel(said, optional, 1.0, "ipa"))
        else:
            scorers[style] = _scorer(letters, _channel(said, optional, _PHONE_WEIGHT, "predicted"))
    learned = {
        style: {field: known.to_json() for field, known in fields.items() if known.words}
        for style, fields in counts.items()
    }
    return Model("noisy-channel", pack.code, scorers, prior=False, learned=learned)


def _channel(learned: Rules, allowed: Rules, weight: float, reads: str) -> Channel:
    rules = learned | {edit: min(cost, learned.get(edit, math.inf)) for edit, cost in allowed.items()}
    # The kernel matches a symbol with itself for nothing only if some rule has it on the dictionary's side.
    if reads != "text":
        rules = {(phone, phone): 0.0 for _, typed in rules for phone in typed.strip("^$")} | rules
    return Channel(rules, _UNSEEN, _UNSEEN, _UNSEEN, weight, reads)


def _scorer(letters: Channel | None, sounds: Channel) -> Scorer:
    return seldom_inflected(Scorer(letters, sounds, _COSTS, _EFFORT, _CALIBRATION))
