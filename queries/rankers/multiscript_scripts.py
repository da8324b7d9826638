"""MultiScript's parts: how each style of query is read as phones, and the weights that compare them."""

import itertools
import math
from collections import defaultdict
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from byear.analyzers.forms import END, START
from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics import features, phones
from byear.analyzers.phonetics.habits import Habits
from byear.queries.rankers.spellings import LEAST_SHARE, alike_letters, roman_phones, seldom_inflected, unwritten_vowels
from byear.queries.scoring.model import Calibration, Channel, Costs, Effort, Model, Rules, Scorer, Walk
from byear.queries.scoring.tables import is_valid_rule

Floats = NDArray[np.float64]
#: The numbers of the dictionary's phone and of the query's phone in an edit. `NONE` is the missing side.
Origin = tuple[int, int]
NONE = -1
#: The share of its uses in which a consonant must go untyped for that to be its spelling at the start of a word.
_SILENT = 0.3
_COSTS = Costs(prior_weight=0.03, variant_weight=0.2)
_EFFORT = Effort(phones=Walk(budget=20_000, heuristic=0.02), shortlist=60, margin=2.0)
_CALIBRATION = Calibration(temperature=0.05, null_cost=0.3, null_cost_per_letter=0.05)


class Weights(NamedTuple):
    """What can be learned. As in the paper, an insertion is a phone of the word that the query lacks."""

    insertions: Floats
    deletions: Floats
    features: Floats


class Script(NamedTuple):
    """How one style of query is read: the paper's transducer, and its rule for the script."""

    phones: list[str]
    #: The phones that each typed string can stand for.
    sounds_of: dict[str, list[str]]
    #: Edits that cost nothing, whatever the weights.
    free: list[tuple[str, str]]
    reads: str = "text"
    vowels_meet_consonants: bool = False

    def untrained(self) -> Weights:
        """Weights that are all 1."""
        return Weights(np.ones(len(self.phones)), np.ones(len(self.phones)), np.ones(len(features.names())))

    def vectors(self) -> NDArray[np.int8]:
        """A row of features for each phone."""
        return np.array([features.vector(phone) for phone in self.phones], np.int8)

    def distances(self, weights: Floats) -> Floats:
        """For each two phones, the weight of the features that differ, over that of those that apply to either."""
        vectors = self.vectors()
        first, second = vectors[:, None], vectors[None]
        applying = ((first != 0) | (second != 0)) @ weights
        unrelated = 1.0 - np.eye(len(vectors))  # for tones and the like, which have no features
        distances: Floats = np.divide((first != second) @ weights, applying, out=unrelated, where=applying > 0)
        if not self.vowels_meet_consonants:
            vowel = np.array([phones.is_vowel(phone) for phone in self.phones])
            distances[vowel[:, None] != vowel] = math.inf
        return distances

    def edits(self, weights: Weights) -> tuple[Rules, dict[tuple[str, str], Origin]]:
        """The transducer composed with the distance, and the edit of phones that each rule stands for."""
        rules: Rules = {}
        origins: dict[tuple[str, str], Origin] = {}

        def offer(intended: str, typed: str, cost: float, origin: Origin) -> None:
            if cost < rules.get((intended, typed), math.inf):
                rules[intended, typed], origins[intended, typed] = cost, origin

        number = {phone: place for place, phone in enumerate(self.phones)}
        distances = self.distances(weights.features)
        for place, phone in enumerate(self.phones):
            offer(phone, "", float(weights.insertions[place]), (place, NONE))
        for typed, sounds in self.sounds_of.items():
            heard = np.array([number[sound] for sound in sounds])
            if is_valid_rule("", typed):
                cheapest = int(heard[weights.deletions[heard].argmin()])
                offer("", typed, float(weights.deletions[cheapest]), (NONE, cheapest))
            nearest = heard[distances[:, heard].argmin(axis=1)].tolist()
            for place, (phone, other) in enumerate(zip(self.phones, nearest, strict=True)):
                cost = float(distances[place, other])
                offer(phone, typed, cost, (place, other))
                # A doubled phone is one phone.
                if not phones.is_vowel(phone):
                    offer(phone * 2, typed, cost, (place, other))
                if is_valid_rule(phone, typed * 2):
                    offer(phone, typed * 2, cost, (place, other))
        for rule in self.free:
            offer(*rule, 0.0, (NONE, NONE))
        # A Roman letter must not match the phone that happens to be written like it.
        return {(phone, phone): 99.0 for phone in self.phones} | rules, origins

    def scorer(self, weights: Weights) -> Scorer:
        """The scorer that these weights give."""
        insert, delete = float(np.median(weights.deletions)), float(np.median(weights.insertions))
        channel = Channel(self.edits(weights)[0], math.inf, insert, delete, reads=self.reads)
        return seldom_inflected(Scorer(None, channel, _COSTS, _EFFORT, _CALIBRATION))


def scripts(pack: Pack) -> dict[str, Script]:
    """How each style of query is read in a language."""
    habits = Habits(pack)
    itself = {phone: [phone] for phone in habits.phones}
    optional = [(phones.OPTIONAL_VOWEL, "")]
    predicted = Script(habits.phones, itself, optional, reads="predicted")
    found = {"roman": predicted, "ipa": predicted._replace(reads="ipa")}
    if habits.own_script:
        found |= {"roman": _roman(habits), "native": _native(habits) if habits.sounds else predicted}
    return found


def _roman(habits: Habits) -> Script:
    sounds_of = {typed: sounds for typed, sounds in roman_phones(habits).items() if is_valid_rule("a", typed) and typed}
    silent = [p for p in habits.inventory if not phones.is_vowel(p) and habits.typed(p).get("", 0) >= _SILENT]
    free = [(phones.OPTIONAL_VOWEL, ""), *((START + phone, START) for phone in silent)]
    free += [(run, typed) for run, ways in habits.runs.items() for typed in ways if is_valid_rule(run, typed)]
    return Script(habits.phones, sounds_of, free)


def _native(habits: Habits) -> Script:
    sounds_of: defaultdict[str, list[str]] = defaultdict(list)
    # Vowels that the script does not write are free to insert.
    free = [(vowel, "") for vowel in unwritten_vowels(habits)]
    for letters, sounds in habits.sounds.items():
        for sound, chance in sounds.items():
            if sound and chance >= LEAST_SHARE and is_valid_rule(sound, letters):
                if len(sound) == 1:
                    sounds_of[letters].append(sound)
                else:
                    free.append((sound, letters))
    # Letters that are written for one another, as the bare alif is for hamza, share their sounds at a word's ends.
    for alike in alike_letters(habits.pack).values():
        for letter, other in itertools.permutations(alike, 2):
            for sound in sounds_of.get(other, [])[:1]:
                free += [(START + sound, START + letter), (sound + END, letter + END)]
    return Script(habits.phones, dict(sounds_of), free, vowels_meet_consonants=True)


def weights_of(model: Model, style: str, script: Script) -> Weights:
    """The weights that a model has learned for a style, and 1 for the rest."""
    learned = model.learned.get(style, {})
    keys = script.phones, script.phones, features.names()
    return Weights(
        *(
            np.array([learned.get(field, {}).get(key, 1.0) for key in own], np.float64)
            for field, own in zip(Weights._fields, keys, strict=True)
        )
    )


def with_weights(model: Model, style: str, script: Script, weights: Weights) -> Model:
    """A model with new weights for one style."""
    keys = script.phones, script.phones, features.names()
    learned: dict[str, Any] = {
        field: dict(zip(own, values.round(5).tolist(), strict=True))
        for field, own, values in zip(Weights._fields, keys, weights, strict=True)
    }
    scorers = model.scorers | {style: script.scorer(weights)}
    return Model(model.ranker, model.language, scorers, model.prior, model.learned | {style: learned})
