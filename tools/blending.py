"""Mix two channels, and change a scorer with its channels."""

import math
from dataclasses import replace
from typing import Any

from byear.queries.scoring.model import Channel, Rules, Scorer

#: A rule that is less likely than this is left to the defaults, which keeps models small and searches quick.
_LEAST_CHANCE = 3e-4


def blended(old: Channel, new: Channel, share: float) -> Channel:
    """The channel of a writer who follows `new` for `share` of the time."""
    rules: Rules = {}
    for rule in sorted(old.rules.keys() | new.rules.keys()):
        before, after = (math.exp(-channel.rules.get(rule, math.inf)) for channel in (old, new))
        chance = (1 - share) * before + share * after
        if rule in old.rules or (chance > _LEAST_CHANCE and len(rule[0]) < 2) or chance > 0.02:
            rules[rule] = -math.log(chance)
    return replace(old, rules=rules)


def changed(scorer: Scorer, letters: dict[str, Any], sounds: dict[str, Any], **costs: Any) -> Scorer:
    """A scorer with some fields of its two channels, and some of its costs, changed."""
    return replace(
        scorer.with_costs(**costs),
        letters=scorer.letters and replace(scorer.letters, **letters),
        phones=scorer.phones and replace(scorer.phones, **sounds),
    )
