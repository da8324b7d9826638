"""The keys that let an entry into a query's shortlist, and what each is worth."""

import json
import math
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from byear.analyzers.phonetics import keys
from byear.analyzers.phonetics.habits import Chances
from byear.queries import tuning


class KeyWeights(NamedTuple):
    """An entry scores its best key, plus what it shares with the query, plus its commonness and brevity."""

    #: A skeleton that is the same as the query's, or has one consonant more, fewer or different.
    same: float
    longer: float
    shorter: float
    different: float
    crisp: float
    outline: float
    near_outline: float
    #: Letters that are the query's, at most one slip from them, or alike at their ends.
    letters: float
    slip: float
    ends: float
    #: What a key gains for each sound beyond a usual number, as fewer entries have it by chance. An outline gains
    #: as its crisp skeleton does.
    length: float
    crisp_length: float
    near_outline_length: float
    #: What a key loses when it is e times less likely.
    surprisal: float
    crisp_surprisal: float
    outline_surprisal: float
    #: A stem's keys gain for each letter and each consonant that its affixes explain, and lose for their cost.
    affix_letter: float
    affix_consonant: float
    affix_cost: float
    sound_pair: float
    letter_pair: float
    consonant: float
    commonness: float
    brevity: float


class Plan(NamedTuple):
    """How to look for one kind of query. The counts trade time for accuracy, and were chosen on dev."""

    kind: str
    weights: KeyWeights
    #: How many keys of each kind to try.
    skeletons: int
    crisp: int
    outlines: int
    #: How many skeletons to try the neighbours of, how many outlines, and how many stems to try.
    near_skeletons: int
    near_outlines: int
    stems: int
    #: A key that is worth less than this lets in many entries and next to no right ones.
    least: float
    #: How many candidates to fetch, which takes much of a search's time.
    shortlist: int

    @property
    def spelled(self) -> bool:
        """Whether the query is in the dictionary's own script, and so says much by its letters."""
        return self.kind == "spelling"


#: `python -m tools.shortlists` fits these on simulated queries and on data that may ship.
WEIGHTS_FILE = Path(__file__).parent / "data" / "weights.json"
_FITTED = {kind: KeyWeights(**found) for kind, found in json.loads(WEIGHTS_FILE.read_bytes()).items()}
#: No plan takes a key that is worth less.
LEAST = -3.0
BY_EAR = Plan(
    "ear", _FITTED["ear"],
    skeletons=20, crisp=12, outlines=2, near_skeletons=1, near_outlines=1, stems=5, least=LEAST, shortlist=150,
)  # fmt: skip
#: For someone who can tell the sounds apart.
BY_EXPERT = BY_EAR._replace(kind="expert", weights=_FITTED["expert"], skeletons=12, crisp=5, least=-1.0, shortlist=90)
BY_SPELLING = Plan(
    "spelling", _FITTED["spelling"],
    skeletons=12, crisp=0, outlines=3, near_skeletons=4, near_outlines=1, stems=6, least=-1.0, shortlist=80,
)  # fmt: skip
#: In a language of Roman letters, the same query may as well be a mishearing, whose word comes further down.
BY_SPELLING_OR_EAR = BY_SPELLING._replace(shortlist=180)
#: The usual lengths of a skeleton and an outline, with their marks, and the most of an outline that is in a near key.
_SKELETON, _OUTLINE, _NEAR_OUTLINE = 4, 6, 8


def widened(plan: Plan) -> Plan:
    """A plan for documents that may have no outlines, where near skeletons must do their work."""
    return plan._replace(near_skeletons=3, near_outlines=2, least=LEAST, shortlist=150)


class Gates:
    """Collects keys by field, each at the most that it is worth."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.worth: dict[tuple[str, str], float] = {}

    def add(self, name: str, found: Iterable[str], worth: float) -> None:
        """Offer keys of the field `name`."""
        if worth >= self.plan.least:
            for key in found:
                if worth > self.worth.get((name, key), -math.inf):
                    self.worth[name, key] = worth

    def skeletons(self, chances: Chances, near: int = 0, credit: float = 0.0) -> None:
        """Offer skeletons, likeliest first, and the neighbours of the first `near`."""
        weights = self.plan.weights
        for place, (key, chance) in enumerate(chances.items()):
            shift = credit + weights.surprisal * math.log(chance) + weights.length * (len(key) - _SKELETON)
            self.add("sounds", [key], weights.same + shift)
            if place < near and chance > tuning.Shortlist.least_chance:
                shortened = keys.shortened(key)
                self.add("near_sounds", [key], weights.longer + shift)
                self.add("sounds", shortened, weights.shorter + shift)
                # One consonant would let in much of the dictionary.
                self.add("near_sounds", [short for short in shortened if len(short) > 2], weights.different + shift)

    def crisp_skeletons(self, chances: Chances) -> None:
        """Offer crisp skeletons, likeliest first."""
        weights = self.plan.weights
        for key, chance in chances.items():
            shift = weights.crisp_surprisal * math.log(chance) + weights.crisp_length * (len(key) - _SKELETON)
            self.add("sounds", [key], weights.crisp + shift)

    def outlines(self, chances: Chances, near: int) -> None:
        """Offer outlines, likeliest first, and the neighbours of the first `near`."""
        weights = self.plan.weights
        for place, (key, chance) in enumerate(chances.items()):
            shift = weights.outline_surprisal * math.log(chance)
            length = weights.crisp_length * (len(keys.crisp(key)) - _SKELETON)
            self.add("sounds", [key], weights.outline + shift + length)
            if place < near:
                length = weights.near_outline_length * (min(len(key), _NEAR_OUTLINE) - _OUTLINE)
                self.add("near_sounds", keys.near_outlines(key), weights.near_outline + shift + length)

    def spellings(self, chances: Chances, near: bool = False, credit: float = 0.0) -> None:
        """Offer spellings, and if they are to be `near`, their slips and ends."""
        weights = self.plan.weights
        for text, chance in chances.items():
            shift = credit + weights.surprisal * math.log(chance)
            self.add("variants", [text], weights.letters + shift)
            if near and self.plan.spelled:
                self.add("near_letters", keys.near_spellings(text), weights.slip + shift)
                self.add("near_letters", keys.ends(text), weights.ends + shift)
