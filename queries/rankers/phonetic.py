"""`auto` before any training: costs worked out from a pack's habits, with phonetic distance behind them.

A cost is minus the log of the chance that a listener who meant those symbols typed those characters.
"""

import itertools
import math
import string
from collections.abc import Iterator
from dataclasses import replace

from byear.analyzers.languages.pack import GENERIC, Pack, shipped_packs
from byear.analyzers.phonetics import features, phones
from byear.analyzers.phonetics.habits import Chances, Habits, chain
from byear.analyzers.text.normalise import strip_accents
from byear.queries.scoring.model import Channel, Model, Rules, Scorer
from byear.queries.scoring.tables import is_valid_rule

#: How much of a beginner's mishearing each style of query is expected to show.
_DEAFNESS = {"roman": 0.7, "expert": 0.2, "native": 0.6, "ipa": 0.5}
_SUBSTITUTE, _INSERT, _DELETE = 9.0, 7.0, 6.5
_SLIP_SUBSTITUTE, _SLIP_INSERT, _SLIP_DELETE = 7.5, 6.0, 5.2
_NEXT_KEY, _SWAPPED, _DOUBLED, _UNDOUBLED, _UNACCENTED = 5.8, 5.5, 4.0, 2.5, 0.5
#: The share of letters that a writer spells by sound rather than from memory.
_BY_SOUND = 0.12
#: The chance of a vowel with no sound behind it, and of one that the script does not write.
_STRAY_VOWEL, _UNWRITTEN_VOWEL = 0.06, 0.22
_NOTATION = 0.3
_SCHWA = "ə"


def phonetic_model(pack: Pack) -> Model:
    """The untrained `auto` ranker for a language."""
    habits = Habits(pack)
    scorers = {"ipa": Scorer(phones=_phones_to_phones(habits), prior_weight=0.6, doubt=(3.0, 1.8))}
    if habits.own_script:
        letters = _letters_to_letters(habits, 1.0)
        scorers["native"] = Scorer(letters, prior_weight=1.7, patience=2.6, temperature=1.4, doubt=(1.5, 2.6))
        # Those who cannot tell the sounds apart have only the sound of a word to go on, so its phones weigh more.
        scorers["roman"] = Scorer(
            *_roman(habits, "roman", 0.6), prior_weight=0.8, patience=1.6, temperature=1.1, doubt=(0.0, 2.0)
        )
        scorers["expert"] = Scorer(
            *_roman(habits, "expert", 0.45), prior_weight=0.95, patience=1.6, temperature=0.8, doubt=(3.0, 1.5)
        )
    else:
        letters, sounds = _letters_to_letters(habits, 0.55), _phones_to_roman(habits, _DEAFNESS["roman"], 0.36)
        scorers["roman"] = Scorer(letters, sounds, prior_weight=1.5, temperature=1.2, doubt=(0.0, 2.0))
    return Model("auto", pack.code, {style: _searchable(scorer) for style, scorer in scorers.items()})


def _roman(habits: Habits, style: str, by_ear: float) -> tuple[Channel, Channel]:
    return _letters_to_roman(habits, _DEAFNESS[style], 1 - by_ear), _phones_to_roman(habits, _DEAFNESS[style], by_ear)


def _searchable(scorer: Scorer) -> Scorer:
    """A scorer with the settings at which a search finds nearly what an exhaustive one does."""
    letters = scorer.letters and replace(scorer.letters, budget=6000, haste=2.05, foresight=4.0)
    sounds = scorer.phones and replace(scorer.phones, haste=2.5, foresight=4.0)
    margin = 14.0 if letters and sounds else 11.0
    return replace(scorer, letters=letters, phones=sounds, shortlist=64, margin=margin)


def _add(rules: Rules, intended: str, outcomes: Chances, ceiling: float, scale: float = 1.0) -> None:
    for typed, chance in outcomes.items():
        cost = -math.log(chance * scale) if chance > 0 else math.inf
        if cost < ceiling:
            _offer(rules, intended, typed, cost)


def _offer(rules: Rules, intended: str, typed: str, cost: float) -> None:
    if is_valid_rule(intended, typed) and cost < rules.get((intended, typed), math.inf):
        rules[intended, typed] = round(max(cost, 0.0), 2)


def _twice(outcomes: Chances) -> Chances:
    return {typed * 2: chance for typed, chance in outcomes.items() if typed and chance > 0.01}


def _phones_to_roman(habits: Habits, deafness: float, weight: float) -> Channel:
    rules: Rules = {}
    for phone in habits.phones:
        outcomes = chain(habits.heard(phone, deafness), habits.typed)
        _add(rules, phone, outcomes, _SUBSTITUTE)
        rules.setdefault((phone, phone), _SUBSTITUTE)
        if not phones.is_vowel(phone) and phone in habits.inventory:
            _add(rules, phone * 2, outcomes, _DELETE, 0.5)
            _add(rules, phone, _twice(outcomes), _INSERT, 0.02)
    if not habits.own_script:  # fingers swap letters whatever they sound like
        usual = {phone: max(habits.typed(phone).items(), key=lambda way: way[1]) for phone in habits.inventory}
        for (first, (one, p)), (second, (two, q)) in itertools.permutations(usual.items(), 2):
            if len(one) == len(two) == 1:
                _offer(rules, first + second, two + one, _SWAPPED - math.log(p * q))
    for run, outcomes in habits.runs.items():
        _add(rules, run, outcomes, _SUBSTITUTE)
    _add(rules, "", {typed: p for typed, p in habits.typed(_SCHWA).items() if len(typed) == 1}, _INSERT, _STRAY_VOWEL)
    return Channel(rules, _SUBSTITUTE, _INSERT, _DELETE, weight, budget=0 if habits.own_script else 1500)


def _letters_to_roman(habits: Habits, deafness: float, weight: float) -> Channel:
    """For a script in which short vowels and doubling may go unwritten, and so are cheap to insert."""
    rules: Rules = {}
    for letters, sounds in habits.sounds.items():
        outcomes = chain(chain(sounds, lambda sound: habits.heard(sound, deafness)), habits.typed)
        _add(rules, letters, outcomes, _SUBSTITUTE)
        if not phones.is_vowel(next(iter(sounds))[:1] or _SCHWA):
            _add(rules, letters, _twice(outcomes), _INSERT, 0.08)
    rules |= {(digit, digit): _NOTATION for digit in string.digits}
    has_short_vowels = any(habits.spelled(vowel) != {"": 1.0} for vowel in "aiu")
    _add(
        rules,
        "",
        {t: p for t, p in habits.typed(_SCHWA).items() if len(t) == 1},
        _INSERT,
        _STRAY_VOWEL if has_short_vowels else _UNWRITTEN_VOWEL,
    )
    return Channel(rules, _SUBSTITUTE, _INSERT, _DELETE, weight)


def _letters_to_letters(habits: Habits, weight: float) -> Channel:
    rules: Rules = {}
    pack = habits.pack
    for letters, sounds in habits.sounds.items():
        usual = {next(iter(sounds)): 1.0} if habits.own_script else sounds
        heard = chain(usual, lambda sound: habits.heard(sound, _DEAFNESS["native"]))
        if habits.own_script:
            _add(rules, letters, chain(heard, habits.spelled), _SLIP_SUBSTITUTE, 0.5)
        else:
            _add(rules, letters, chain(heard, habits.typed), _SLIP_SUBSTITUTE, _BY_SOUND)
    alphabet = [letters for letters in habits.sounds if len(letters) == 1]
    for letter in alphabet:
        rules[letter, letter] = 0.0
        _offer(rules, letter, letter * 2, _DOUBLED + (1.5 if habits.own_script else 0))
        _offer(rules, letter * 2, letter, _UNDOUBLED)
    for letter in set(pack.keep) & set(alphabet):
        _offer(rules, letter, strip_accents(letter), _UNACCENTED)
    for first, second in itertools.permutations(alphabet, 2):
        _offer(rules, first + second, second + first, _SWAPPED)
    for first, second in _neighbours(pack.keyboard or ([] if habits.own_script else shipped_packs()[GENERIC].keyboard)):
        _offer(rules, first, second, _NEXT_KEY)
    if not habits.own_script:
        for first, second in itertools.permutations("aeiouy", 2):
            _offer(rules, first, second, 4.8)
    rules |= {(digit, digit): 0.0 for digit in string.digits}
    for intended, ways in pack.edits.items():
        rules |= {(intended, typed): cost for typed, cost in ways.items() if is_valid_rule(intended, typed)}
    return Channel(rules, _SLIP_SUBSTITUTE, _SLIP_INSERT, _SLIP_DELETE, weight)


def _neighbours(keyboard: list[str]) -> Iterator[tuple[str, str]]:
    keys = [
        (key, row, column + row / 2)
        for row, line in enumerate(keyboard)
        for column, key in enumerate(line)
        if key != " "
    ]
    for (first, row, column), (second, other_row, other_column) in itertools.permutations(keys, 2):
        if abs(row - other_row) <= 1 and abs(column - other_column) <= 1:
            yield first, second


def _phones_to_phones(habits: Habits) -> Channel:
    rules: Rules = {}
    for phone in habits.phones:
        for other in habits.phones:
            if phones.is_vowel(phone) == phones.is_vowel(other):
                cost = (3.0 if phones.is_vowel(phone) else 4.0) + 0.6 * features.differences(phone, other)
                if cost < _SLIP_SUBSTITUTE:
                    rules[phone, other] = 0.0 if phone == other else cost
        _add(rules, phone, habits.heard(phone, _DEAFNESS["ipa"]), _SLIP_SUBSTITUTE)
        if phones.is_vowel(phone):
            _offer(rules, "", phone, 4.0)
            if "ː" not in phones.split(phone)[1]:
                _offer(rules, _SCHWA, phone, 1.5)
                _offer(rules, phones.OPTIONAL_VOWEL, phone, 1.5)
        else:
            _offer(rules, phone * 2, phone, 2.0)
            _offer(rules, phone, phone * 2, 2.5)
    for ipa, others in habits.pack.transcribed.items():
        for other in others.split():
            _offer(rules, phones.encode(ipa), phones.encode(other), _NOTATION)
    rules[_SCHWA, ""], rules[phones.OPTIONAL_VOWEL, ""] = 1.5, 0.2
    return Channel(rules, _SLIP_SUBSTITUTE, _SLIP_INSERT, _SLIP_DELETE, reads="ipa")
