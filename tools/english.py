"""The English `auto` ranker, fitted on writers and on listeners together."""

import functools
import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from byear.analyzers.forms import END, START
from byear.analyzers.phonetics import phones
from byear.analyzers.phonetics.pronouncing.lexicon import Lexicon
from byear.analyzers.phonetics.pronouncing.pronouncer import DATA
from byear.queries.rankers import auto
from byear.queries.scoring.model import Calibration, Channel, Effort, Model, Rules, Walk
from byear.queries.training.corpus import Corpus
from byear.queries.training.counting import Alignment, cost_of, counted
from tools.blending import blended, changed

#: The train sets, and how much a pair of each counts. With in-noise, whose pairs are far apart, dev was no better.
SETS = {"toefl": 2.0, "crowdspeech": 1.0, "crowdspeech-split": 0.4}
#: Words rarer than this share of running text do not teach how sounds are spelled.
_COMMON = 3e-6
# The rest was chosen on dev.
#: Where training starts. Writers go mostly by the letters and mean common words; listeners do neither.
_WEIGHTS = 0.8, 0.22
_START: dict[str, Any] = {
    "prior_weight": 1.57, "spelled_prior": 0.94, "first_letter": 1.6, "last_letter": 0.6,
    "ear_cost": 5.0, "ear_weight": 1.0, "ear_letters": 0.27,
}  # fmt: skip
#: Weak spellers drop more letters than those in the data do, and mean commoner words.
_SHORTENING = 0.3
_FOR_WEAK_SPELLERS = {"prior_weight": 0.25, "spelled_prior": 0.05, "ear_cost": 0.5, "ear_letters": 0.05}
#: A rule of several symbols must save this much on its own steps, and cost less than the second figure.
_LEAST_SAVING, _DEAREST = 0.4, 9.0
#: The search while training, and as shipped.
_TRAINING = Effort(Walk(6000, 1.7, 4.0), Walk(1500, 2.0, 4.0), shortlist=64, margin=14.0)
_SHIPPED = Effort(Walk(10_000, 1.3, 2.4, slack=2.0), Walk(2000, 1.5, 5.8, slack=0.0), shortlist=54, margin=5.4)
_CALIBRATION = Calibration(temperature=1.2, null_cost=4.0, null_cost_per_letter=1.6)


def english(corpus: Corpus) -> Model:
    """The pack's habits, then how the lexicon spells each sound, then real misspellings and mishearings."""
    model = auto.default(corpus.analyzer.pack)
    scorer = model.scorers["roman"]
    assert scorer.phones
    sounds = blended(scorer.phones, counted(scorer.phones, list(_spellings_of_sounds()), trust=30), 0.5)
    scorer = changed(replace(scorer, phones=sounds), *({"weight": weight} for weight in _WEIGHTS), **_START)
    model = auto.train(replace(model, scorers=model.scorers | {"roman": replace(scorer, effort=_TRAINING)}), corpus)
    scorer = model.scorers["roman"]
    assert scorer.letters
    assert scorer.phones
    letters = {
        (a, b): max(cost + _SHORTENING * (len(b) - len(a)), 0.0) for (a, b), cost in pruned(scorer.letters).items()
    }
    weights = {name: round(getattr(scorer.costs, name) + more, 2) for name, more in _FOR_WEAK_SPELLERS.items()}
    scorer = changed(scorer, {"rules": letters}, {"rules": pruned(scorer.phones)}, **weights)
    return replace(model, scorers=model.scorers | {"roman": replace(scorer, effort=_SHIPPED, calibration=_CALIBRATION)})


def pruned(channel: Channel) -> Rules:
    """The rules that matter. Each of the others would cost every search some time."""
    kept = {rule: cost for rule, cost in channel.rules.items() if max(map(len, rule)) < 2}

    @functools.cache
    def least(meant: str, typed: str) -> float:
        if max(len(meant), len(typed)) < 2:
            return (
                cost_of(channel, (meant, typed))
                if meant == typed or {START, END}.isdisjoint(meant + typed)
                else math.inf
            )
        cuts = [(i, j) for i in range(len(meant) + 1) for j in range(len(typed) + 1)][1:-1]
        in_steps = min(least(meant[:i], typed[:j]) + least(meant[i:], typed[j:]) for i, j in cuts)
        if (cost := channel.rules.get((meant, typed), math.inf)) < min(in_steps - _LEAST_SAVING, _DEAREST):
            kept[meant, typed] = cost
        return kept.get((meant, typed), in_steps)

    for rule in channel.rules:
        least(*rule)
    return kept


def _spellings_of_sounds() -> Iterator[Alignment]:
    """CMUdict's common words, as their phones and the letters that spell each. A silent letter joins the one before."""
    import wordfreq

    shares = wordfreq.get_frequency_dict("en")
    for word, chunks, _, teaches in Lexicon.read(DATA / "en.npz").rows():
        if teaches and shares.get(word, 0) >= _COMMON:
            steps = [(START, START)]
            for letter, chunk in zip(word, chunks, strict=True):
                if chunk or len(steps) == 1:
                    steps.append((phones.encode("".join(chunk)), letter))
                else:
                    steps[-1] = steps[-1][0], steps[-1][1] + letter
            yield Alignment([*steps, (END, END)])
