"""Did You Mean (Rytting et al. 2011): edit costs from a teacher's ratings of what learners confuse."""

import itertools
import math
import os
import statistics
from collections import defaultdict
from pathlib import Path

from byear.analyzers.forms import END
from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics.habits import Habits
from byear.analyzers.text.normalise import Normaliser
from byear.queries.rankers.spellings import alike_letters, roman_letters, seldom_inflected, unwritten_vowels
from byear.queries.scoring.model import Calibration, Channel, Costs, Effort, Model, Rules, Scorer, Walk
from byear.queries.scoring.tables import is_valid_rule
from byear.support.errors import InputError
from byear.support.files.rows import read_rows, without_comments

#: Ratings from 1 (seldom) to 5 (very often), by the letters meant and the letters typed.
Ratings = dict[tuple[str, str], float]

#: Added to every edit, so that one unlikely edit comes before several likely ones.
_OFFSET = 3.0
_REVERSE = 1.25
#: An edit that no rating leads to. This is just above the dearest one that a rating does.
_UNLISTED = 9.0
#: A Roman vowel that the dictionary's script does not write. It is cheaper than any rated edit.
_VOWEL = 0.5
#: Word endings that sound the same, by language.
_ENDINGS = {"ar": ("ة", "ا")}
_LONGEST = 3
_MOST_ROWS = 2000
_ROW = "write the letters meant, the letters typed and a rating from 1 to 5, as in ح,ه,5"


def default(pack: Pack) -> Model:
    """The ranker with the language's shipped table. Without one, every edit costs the same."""
    return from_ratings(shipped_ratings(pack), pack)


def from_table(path: str | os.PathLike[str], pack: Pack) -> Model:
    """The ranker with a teacher's table."""
    return from_ratings(_read_ratings(path, pack), pack)


def shipped_ratings(pack: Pack) -> Ratings:
    """The model-written table for a language, which is empty if there is none."""
    tables = {path.name: path for path in (Path(__file__).parent / "data").glob("confusions.*.csv")}
    path = tables.get(f"confusions.{pack.code}.csv")
    return _read_ratings(path, pack) if path else {}


def _read_ratings(path: str | os.PathLike[str], pack: Pack) -> Ratings:
    """Read rows of letters meant, letters typed and one or more ratings. The ratings of a confusion are averaged."""
    key = Normaliser(pack).key
    given: defaultdict[tuple[str, str], list[float]] = defaultdict(list)
    rows = without_comments(read_rows(path), os.fspath(path), None)
    for number, (line, cells) in enumerate(rows):
        place, marks = f"{path}, line {line}", [_number(cell) for cell in cells[2:] if cell]
        if number == 0 and marks and all(map(math.isnan, marks)) and len(cells[0]) > _LONGEST:
            continue  # the header
        if not marks or not all(1 <= mark <= 5 for mark in marks):
            raise InputError(f"{place}: expected a rating, but found {' '.join(cells[2:]) or 'none'!r}; {_ROW}")
        meant, typed = (key(cell) if any(map(str.isalnum, cell)) else "" for cell in cells[:2])
        if not meant and not typed:
            raise InputError(f"{place}: there are no letters in the first two cells; {_ROW}")
        if max(len(meant), len(typed)) > (_LONGEST if meant and typed else 1) or max(meant + typed) >= "\uffff":
            raise InputError(f"{place}: a side may have {_LONGEST} letters, or 1 if the other is empty; shorten it")
        given[meant, typed] += marks
    if not 0 < len(given) <= _MOST_ROWS:
        raise InputError(f"{path}: found {len(given)} confusions, where 1 to {_MOST_ROWS} are needed; {_ROW}")
    return {edit: statistics.fmean(marks) for edit, marks in given.items()}


def _number(cell: str) -> float:
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return math.nan


def confusion_costs(ratings: Ratings) -> Rules:
    """The paper's matrix before its offset: rated edits, their reverses, and one level of transitivity.

    >>> confusion_costs({("a", "b"): 5, ("b", "c"): 4})
    {('b', 'a'): 2.25, ('c', 'b'): 2.75, ('a', 'b'): 1.0, ('b', 'c'): 1.5, ('c', 'a'): 5.0, ('a', 'c'): 2.5}
    """
    rated = {edit: 1 + (5 - rating) / 2 for edit, rating in ratings.items() if edit[0] != edit[1]}
    single = {(typed, meant): cost + _REVERSE for (meant, typed), cost in rated.items()} | rated
    onward = defaultdict(list)
    for (meant, typed), cost in single.items():
        onward[meant].append((typed, cost))
    costs = dict(single)
    for (meant, middle), first in single.items():
        for typed, second in onward[middle] if middle else ():
            if meant != typed and first + second < costs.get((meant, typed), math.inf):
                costs[meant, typed] = first + second
    return costs


def from_ratings(ratings: Ratings, pack: Pack, *, offset: float = _OFFSET, endings: bool = True) -> Model:
    """The ranker for some ratings. `offset` and `endings` are for the paper's ablations."""
    costs = {edit: cost + offset for edit, cost in confusion_costs(ratings).items()}
    return from_costs(costs, pack, unlisted=_UNLISTED + offset, ending=1 + offset if endings else math.inf)


def from_costs(costs: Rules, pack: Pack, *, unlisted: float, ending: float) -> Model:
    """The ranker for a matrix over folded letters, with the costs of any other edit and of a wrong ending."""
    habits, fold = Habits(pack), Normaliser(pack).fold
    alike = alike_letters(pack)
    costs = {(letter, letter): 0.0 for letter in (*alike, *map(fold, habits.sounds)) if len(letter) == 1} | costs
    endings = itertools.permutations(map(fold, _ENDINGS.get(pack.code, ())), 2) if ending < math.inf else ()
    costs |= {(meant + END, typed + END): ending for meant, typed in endings}

    def unfolded(text: str) -> list[str]:
        return ["".join(letters) for letters in itertools.product(*(alike.get(char, [char]) for char in text))]

    own = {(a, b): cost for (meant, typed), cost in costs.items() for a in unfolded(meant) for b in unfolded(typed)}
    scorers = {"roman": _scorer(own, unlisted)}
    if habits.own_script:
        scorers = {"native": scorers["roman"], "roman": _scorer(_romanised(own, habits), unlisted)}
    scorers["ipa"] = _scorer(_sounded(own, habits), unlisted, ipa=True)
    return Model("confusion", pack.code, scorers, prior=False)


def _romanised(rules: Rules, habits: Habits) -> Rules:
    """The same edits, with the typed letters in any of their Roman spellings."""
    spellings = roman_letters(habits)
    roman: Rules = {("", vowel): _VOWEL for vowel in spellings.pop("")}
    for (meant, typed), cost in rules.items():
        end = END if typed.endswith(END) else ""
        for way in spellings.get(typed.removesuffix(END), ()) if typed else [""]:
            if way or cost:  # a silent letter is a matter for the table
                for spelled in (way + end, way * 2 + end):
                    roman[meant, spelled] = min(cost, roman.get((meant, spelled), math.inf))
    return roman


def _sounded(rules: Rules, habits: Habits) -> Rules:
    """The same edits between the letters' usual sounds. Where short vowels are not written, they are free."""
    usual = {letters: next(iter(sounds)) for letters, sounds in habits.sounds.items()} | {"": ""}
    sounded: Rules = {(phone, phone): 0.0 for phone in habits.phones}
    for (meant, typed), cost in rules.items():
        if meant in usual and typed in usual:
            edit = usual[meant], usual[typed]
            sounded[edit] = min(cost, sounded.get(edit, math.inf))
    for vowel in unwritten_vowels(habits):
        sounded[vowel, ""] = sounded["", vowel] = 0.0
    return sounded


def _scorer(rules: Rules, unlisted: float, ipa: bool = False) -> Scorer:
    rules = {rule: cost for rule, cost in rules.items() if any(rule) and is_valid_rule(*rule)}
    channel = Channel(rules, unlisted, unlisted, unlisted, reads="ipa" if ipa else "text")
    letters, sounds = (None, channel) if ipa else (channel, None)
    # A table may be in any units, so all else is measured against the cost of an edit that it does not list.
    walk, small = Walk(budget=10_000, heuristic=unlisted / 6), unlisted / 8
    effort = Effort(walk, walk, shortlist=100, margin=2 * unlisted)
    return seldom_inflected(
        Scorer(letters, sounds, Costs(prior_weight=small), effort, Calibration(small, unlisted, small))
    )
