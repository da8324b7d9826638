"""The baseline: every edit costs 1.

A query in the dictionary's script is compared with its letters. A Roman query for another script is first read as
sounds, in each way that the pack allows, as in Zhang et al. (2017).
"""

import itertools
import math

from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics.habits import Habits
from byear.queries.rankers.spellings import LEAST_SHARE, alike_letters
from byear.queries.scoring.model import Calibration, Channel, Costs, Effort, Model, Rules, Scorer, Walk
from byear.queries.scoring.tables import is_valid_rule

_COSTS = Costs(prior_weight=0.15, variant_weight=0.4, kind_costs={"dialect": math.inf})
_WALK = Walk(budget=12_000, heuristic=0.1)
_EFFORT = Effort(_WALK, _WALK, shortlist=100, margin=2.0)
_CALIBRATION = Calibration(temperature=0.25, null_cost=1.0, null_cost_per_letter=0.2)


def default(pack: Pack) -> Model:
    """The ranker for a language."""
    habits, alike = Habits(pack), alike_letters(pack).values()
    letters = _scorer("letters", {pair: 0.0 for same in alike for pair in itertools.product(same, same)})
    scorers = {"roman": letters, "ipa": _scorer("phones", {}, reads="ipa")}
    if habits.own_script:
        scorers |= {"native": letters, "roman": _scorer("phones", _roman_rules(habits))}
    return Model("levenshtein", pack.code, scorers, prior=False)


def _roman_rules(habits: Habits) -> Rules:
    spellings = [
        (phone, way) for phone in habits.phones for way, p in habits.typed(phone).items() if way and p >= LEAST_SHARE
    ]
    rules: Rules = {(phone, phone): 1.0 for phone in habits.phones}
    for way in {way for _, way in spellings if len(way) > 1}:
        rules |= {(phone, way): 1.0 for phone in [*habits.inventory, ""]}
    for phone, way in spellings:
        rules |= {(phone, way): 0.0, (phone * 2, way): 0.0, (phone, way * 2): 0.0}  # a doubled sound is one sound
    rules |= {("ᵊ", ""): 0.0}
    return {rule: cost for rule, cost in rules.items() if is_valid_rule(*rule)}


def _scorer(field: str, rules: Rules, reads: str = "text") -> Scorer:
    channel = Channel(rules, substitute=1, insert=1, delete=1, reads=reads)
    letters, phones = (channel, None) if field == "letters" else (None, channel)
    return Scorer(letters, phones, _COSTS, _EFFORT, _CALIBRATION)
