"""The baseline: every edit costs 1.

A query in the dictionary's script is compared with its letters. A Roman query for another script is first read as
sounds, in each way that the pack allows, as in Zhang et al. (2017).
"""

import itertools
import math

from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics.habits import Habits
from byear.queries.rankers.spellings import LEAST_SHARE, alike_letters
from byear.queries.scoring.model import Channel, Model, Rules, Scorer
from byear.queries.scoring.tables import is_valid_rule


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
    channel = Channel(rules, substitute=1.0, insert=1.0, delete=1.0, reads=reads, budget=12_000, haste=0.1)
    letters, phones = (channel, None) if field == "letters" else (None, channel)
    return Scorer(
        letters,
        phones,
        prior_weight=0.15,
        variant_weight=0.4,
        kind_costs={"dialect": math.inf},
        shortlist=100,
        margin=2.0,
        temperature=0.25,
        doubt=(1.0, 0.2),
    )
