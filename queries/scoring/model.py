"""What a ranker is: the costs of edits and of entries, the effort of its search, and its calibration."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

#: Costs by (dictionary symbols, typed characters). `^` and `$` are a word's ends, on both sides or on neither.
#: A rule has at most 3 symbols and 4 characters, deletes at most one symbol, and inserts at most two characters.
Rule = tuple[str, str]
Rules = dict[Rule, float]


@dataclass(frozen=True)
class Channel:
    """The costs of typing one field of an entry: its letters, or its phones as `analyzers.phones` encodes them.

    An edit that no rule lists has its default cost, and `math.inf` forbids one. A symbol matches itself for
    nothing, unless a rule says otherwise or the rules know it only as a typed character.
    """

    rules: Rules
    substitute: float = math.inf
    insert: float = math.inf
    delete: float = math.inf
    #: Multiplies every cost above.
    weight: float = 1.0
    #: What is aligned with the field: the query's "text", its "ipa", or its phones as "predicted" from its letters.
    reads: str = "text"


@dataclass(frozen=True)
class Costs:
    """What an entry costs besides its channels."""

    #: The cost of being ten times rarer.
    prior_weight: float = 1.0
    #: The share of that which a word pays for being ten times rarer than its lemma.
    usage_weight: float = 1.0
    #: Extra costs when the query's first letter, and its last, is not the form's. Writers mostly get those right.
    first_letter: float = 0.0
    last_letter: float = 0.0
    #: A word may be spelled by ear, so its letters never cost more than this, plus `ear_weight` times its phones, plus
    #: `ear_letters` times what they would have cost.
    ear_cost: float = math.inf
    ear_weight: float = 0.0
    ear_letters: float = 0.0
    #: The part of `prior_weight` that it is then spared. People misspell the words that they know, and mishear others.
    spelled_prior: float = 0.0
    #: Multiplies the costs of forms and of readings.
    variant_weight: float = 1.0
    #: Extra cost by kind of form. `math.inf` turns a kind off.
    kind_costs: dict[str, float] = field(default_factory=dict)
    #: A word's affixes cost `inflected` once, plus `affix_weight` times their own costs, all times `variant_weight`.
    inflected: float = 1.5
    affix_weight: float = 0.8
    #: The most of that which is waived for a word whose own count is known, as that count says more.
    attested: float = 0.0
    #: Learned costs by `Affix.name`, which take the place of the pack's.
    affix_costs: dict[str, float] = field(default_factory=dict)
    #: What an entry pays for being spelled like one that costs less, so that homographs do not crowd others out.
    repeated: float = 0.0
    #: Whether it also pays for being spelled like an earlier entry that costs the same.
    repeated_ties: bool = False
    #: If the query is only a word's start: the cost of that, and of each further letter or phone.
    unfinished: float = math.inf
    untyped: float = 0.0


@dataclass(frozen=True)
class Walk:
    """The effort of the best-first search through one field's trie."""

    #: The most nodes that it may visit. With 0, the field only re-ranks.
    budget: int = 4000
    #: The A* heuristic: the estimated cost of each query character still to be explained, before the channel's weight.
    heuristic: float = 0.5
    #: The further estimate for such a character when nothing in a branch of the trie is often typed as it.
    lookahead: float = 0.0
    #: The walk also stops where this field, scaled to the whole cost, is this much dearer than the last hit so far.
    slack: float = math.inf


@dataclass(frozen=True)
class Effort:
    """How hard an index file is searched. It decides which entries are met, and never what one costs."""

    letters: Walk = Walk()
    phones: Walk = Walk()
    #: How many entries a search takes from each trie, and how far behind the whole cost of its best hit it looks.
    shortlist: int = 40
    margin: float = 12.0
    #: A search is repeated with four times the effort if its best hit costs more than this for each letter typed.
    retry_above: float = math.inf

    def widened(self, share: float) -> "Effort":
        """The same with its margin wider by a share, and each walk's slack by as much."""
        more = share * self.margin
        letters, sounds = (replace(walk, slack=walk.slack + more) for walk in (self.letters, self.phones))
        return replace(self, letters=letters, phones=sounds, margin=self.margin + more)


@dataclass(frozen=True)
class Calibration:
    """How costs become confidences."""

    #: The cost that makes a hit e times less likely.
    temperature: float = 1.0
    #: The null hypothesis is that the query is no word of the dictionary. It has this cost, and more for each letter.
    null_cost: float = 6.0
    null_cost_per_letter: float = 1.0


@dataclass(frozen=True)
class Scorer:
    """How one style of query is ranked. An entry costs its prior, plus its best form's own cost and channels."""

    letters: Channel | None = None
    phones: Channel | None = None
    costs: Costs = Costs()
    effort: Effort = Effort()
    calibration: Calibration = Calibration()

    def with_costs(self, **values: Any) -> "Scorer":
        """The same with some fields of its `Costs` changed."""
        return replace(self, costs=replace(self.costs, **values))


@dataclass(frozen=True, eq=False)
class Model:
    """A ranker for one language: a scorer for each style of query (see `Query.style`), of which "roman" is needed."""

    ranker: str
    language: str
    scorers: dict[str, Scorer]
    #: Whether the word prior counts unless the caller says. If not, it only breaks ties.
    prior: bool = True
    #: Whatever else the ranker needs to go on training, as JSON values.
    learned: dict[str, Any] = field(default_factory=dict)
    #: The name and `habit_data` of the pack that it was trained from. Empty if it was not trained, or is of format 1.
    pack_name: str = ""
    habits: dict[str, Any] = field(default_factory=dict)

    def style(self, wanted: str) -> str:
        """The key of the scorer for a style of query."""
        return wanted if wanted in self.scorers else "roman"
