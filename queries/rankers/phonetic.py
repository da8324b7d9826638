"""`auto` before any training: costs worked out from a pack's habits, with phonetic distance behind them.

A cost is minus the log of the chance that a listener who meant those symbols typed those characters.
"""

import itertools
import math
import string
from collections.abc import Iterator
from dataclasses import replace

from byear.analyzers.languages.catalogue import GENERIC, shipped_pack
from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics import features, phones
from byear.analyzers.phonetics.habits import ROMAN_LETTERS, Chances, Habits, chain, normalised
from byear.analyzers.phonetics.writing import mixed
from byear.analyzers.text.normalise import strip_accents
from byear.queries.scoring.model import Calibration, Channel, Costs, Effort, Model, Rules, Scorer, Walk
from byear.queries.scoring.tables import is_valid_rule

# The chances here are model-written. The weights of channels, of the prior and of confidence were chosen on dev.

#: How much of a beginner's mishearing each style of query is expected to show.
_DEAFNESS = {"roman": 0.7, "expert": 0.2, "native": 0.6, "ipa": 0.5}
#: Edits that no habit explains: between two alphabets, and within one, where a slip of the finger is enough.
_SUBSTITUTE, _INSERT, _DELETE = 9.0, 7.0, 6.5
_SLIP_SUBSTITUTE, _SLIP_INSERT, _SLIP_DELETE = 7.5, 6.0, 5.2
#: The usual slips. A script that does not write a doubled sound twice makes `_DOUBLED` dearer by `_NEVER_DOUBLED`.
_NEXT_KEY, _SWAPPED, _DOUBLED, _NEVER_DOUBLED, _UNDOUBLED, _UNACCENTED = 5.8, 5.5, 4.0, 1.5, 2.5, 0.5
_WRONG_VOWEL_LETTER = 4.8
#: The share of letters that a writer spells by sound rather than from memory: in Roman letters, and in another script.
_BY_SOUND, _BY_SOUND_IN_OWN_SCRIPT = 0.12, 0.5
#: The chance of a vowel with no sound behind it, and of one that the script does not write.
_STRAY_VOWEL, _UNWRITTEN_VOWEL = 0.06, 0.22
#: The chance that a doubled consonant is typed once, that a single one is typed twice, and that a letter is, which
#: may stand for a doubled sound. A spelling that is rarer than `_WORTH_DOUBLING` is never typed twice.
_TYPED_ONCE, _TYPED_TWICE, _LETTER_TWICE, _WORTH_DOUBLING = 0.5, 0.02, 0.08, 0.01
#: Another notation for the same sound, or a digit for itself.
_NOTATION = 0.3
#: In an IPA query: one vowel for another, one consonant for another, and each feature in which the two differ.
_OTHER_VOWEL, _OTHER_CONSONANT, _FEATURE = 3.0, 4.0, 0.6
#: In an IPA query: an added vowel, a doubled consonant given once, and a single one given twice.
_ADDED_VOWEL, _SHORTENED, _LENGTHENED = 4.0, 2.0, 2.5
#: Any short vowel, or none, for one that the spelling did not give; and none for one that is probably not there.
_UNKNOWN_VOWEL, _NO_VOWEL = 1.5, 0.2
_SCHWA = "ə"
#: In an IPA query: leaving out one of `phones.CONTRASTS`, and giving one that the word lacks.
_CONTRAST_LEFT_OUT, _CONTRAST_ADDED = 0.1, 1.0
#: The share of a letter's romanisations that follow the pack's `lettered` table, and not its sound.
_LETTER_BY_LETTER = 0.75
#: A Roman letter for itself, in a dictionary of another script.
_ROMAN_HEADWORD = 1.5

#: The phones' share of the cost of a Roman query for another script; the letters have the rest. Those who cannot tell
#: the sounds apart have only the sound of a word to go on, so its phones weigh more.
_BY_EAR = {"roman": 0.6, "expert": 0.45}
#: The weights of the letters and of the phones in a language that is written in Roman letters.
_LATIN_WEIGHTS = 0.55, 0.36
#: For a pack with English readers' respellings, whose queries may owe nothing to the spelling: the weights of the
#: letters and of the phones, in Roman letters and in another script.
_RESPELLED_WEIGHTS, _SOUNDED_WEIGHTS = (0.6, 0.4), (0.8, 0.2)

#: The walks with which a search finds nearly what an exhaustive one does. The phones have a small budget beside the
#: letters of the same script, and none beside Roman letters that stand for another script.
_LETTERS_WALK = Walk(budget=6000, heuristic=2.05, lookahead=4.0)
_PHONES_WALK = Walk(heuristic=2.5, lookahead=4.0)
_ONE_FIELD = Effort(_LETTERS_WALK, _PHONES_WALK, shortlist=64, margin=11.0)
#: One field's walk must look further when the other field may change the order.
_TWO_FIELDS = replace(_ONE_FIELD, phones=replace(_PHONES_WALK, budget=1500), margin=14.0)
_ROMANISED = replace(_TWO_FIELDS, phones=replace(_PHONES_WALK, budget=0), retry_above=1.6)
#: The costs, effort and calibration for each kind of query. "latin" is a Roman query in a language that is written so.
_SETTINGS = {
    "ipa": (Costs(prior_weight=0.6), _ONE_FIELD, Calibration(1.0, 3.0, 1.8)),
    "native": (Costs(prior_weight=1.7), replace(_ONE_FIELD, retry_above=2.6), Calibration(1.4, 1.5, 2.6)),
    "roman": (Costs(prior_weight=0.8), _ROMANISED, Calibration(1.1, 0.0, 2.0)),
    "expert": (Costs(prior_weight=0.95), _ROMANISED, Calibration(0.8, 3.0, 1.5)),
    "latin": (Costs(prior_weight=1.5), _TWO_FIELDS, Calibration(1.2, 0.0, 2.0)),
}
#: The costs and effort that take their place in a pack with respellings. A vowel sign or a virama takes several Roman
#: letters or none, which misleads a larger heuristic than that for "roman".
_WITH_RESPELLINGS = {
    "latin": (
        Costs(prior_weight=1.3, ear_cost=2.0, ear_weight=1.2),
        replace(_TWO_FIELDS, phones=replace(_PHONES_WALK, budget=_LETTERS_WALK.budget)),
    ),
    "roman": (Costs(prior_weight=0.8), replace(_ROMANISED, letters=replace(_LETTERS_WALK, heuristic=1.0))),
    "native": (Costs(prior_weight=1.2, ear_cost=4.0, ear_weight=4.0), replace(_TWO_FIELDS, retry_above=2.6)),
}


def phonetic_model(pack: Pack) -> Model:
    """The untrained `auto` ranker for a language."""
    habits, respelled = Habits(pack), pack.sounds_first

    def scorer(kind: str, letters: Channel | None, sounds: Channel | None) -> Scorer:
        costs, effort, calibration = _SETTINGS[kind]
        costs, effort = _WITH_RESPELLINGS[kind] if respelled and kind != "ipa" else (costs, effort)
        return Scorer(letters, sounds, costs, effort, calibration)

    scorers = {"ipa": scorer("ipa", None, _phones_to_phones(habits, habits.phones))}
    if not habits.own_script:
        written, heard = _RESPELLED_WEIGHTS if respelled else _LATIN_WEIGHTS
        sounds = _phones_to_roman(habits, _DEAFNESS["roman"], heard)
        scorers["roman"] = scorer("latin", _letters_to_letters(habits, written), sounds)
        return Model("auto", pack.code, scorers)
    if respelled:  # a query in the language's own script is also pronounced, as a headword is
        sounds = replace(_phones_to_phones(habits, habits.inventory), reads="predicted", weight=_SOUNDED_WEIGHTS[1])
        scorers["native"] = scorer("native", _letters_to_letters(habits, _SOUNDED_WEIGHTS[0]), sounds)
    else:
        scorers["native"] = scorer("native", _letters_to_letters(habits, 1), None)
    for style in ("roman",) if respelled else _BY_EAR:
        letters = _letters_to_roman(habits, _DEAFNESS[style], 1 - _BY_EAR[style])
        scorers[style] = scorer(style, letters, _phones_to_roman(habits, _DEAFNESS[style], _BY_EAR[style]))
    return Model("auto", pack.code, scorers)


def _add(rules: Rules, intended: str, outcomes: Chances, ceiling: float, scale: float = 1.0) -> None:
    for typed, chance in outcomes.items():
        cost = -math.log(chance * scale) if chance > 0 else math.inf
        if cost < ceiling:
            _offer(rules, intended, typed, cost)


def _offer(rules: Rules, intended: str, typed: str, cost: float) -> None:
    if is_valid_rule(intended, typed) and cost < rules.get((intended, typed), math.inf):
        rules[intended, typed] = round(max(cost, 0.0), 2)


def _twice(outcomes: Chances) -> Chances:
    return {typed * 2: chance for typed, chance in outcomes.items() if typed and chance > _WORTH_DOUBLING}


def _vowel_letters(habits: Habits) -> Chances:
    return {typed: chance for typed, chance in habits.typed(_SCHWA).items() if len(typed) == 1}


def _phones_to_roman(habits: Habits, deafness: float, weight: float) -> Channel:
    rules: Rules = {}
    for phone in habits.phones:
        outcomes = chain(habits.heard(phone, deafness), habits.typed)
        _add(rules, phone, outcomes, _SUBSTITUTE)
        rules.setdefault((phone, phone), _SUBSTITUTE)
        if not phones.is_vowel(phone) and phone in habits.inventory:
            _add(rules, phone * 2, outcomes, _DELETE, _TYPED_ONCE)
            _add(rules, phone, _twice(outcomes), _INSERT, _TYPED_TWICE)
    if not habits.own_script:  # fingers swap letters whatever they sound like
        usual = {phone: max(habits.typed(phone).items(), key=lambda way: way[1]) for phone in habits.inventory}
        for (first, (one, p)), (second, (two, q)) in itertools.permutations(usual.items(), 2):
            if len(one) == len(two) == 1:
                _offer(rules, first + second, two + one, _SWAPPED - math.log(p * q))
    for run, outcomes in habits.runs.items():
        _add(rules, run, outcomes, _SUBSTITUTE)
    _add(rules, "", _vowel_letters(habits), _INSERT, _STRAY_VOWEL)
    if habits.pack.sounds_first:
        # What is typed for no letter, or for a tone, is as often typed for no sound or that tone.
        for meant, ways in habits.pack.edits.items():
            for typed, cost in ways.items() if not meant.strip(phones.TONES) else ():
                if typed.isascii():
                    _offer(rules, meant, typed, cost)
    return Channel(rules, _SUBSTITUTE, _INSERT, _DELETE, weight)


def _letters_to_roman(habits: Habits, deafness: float, weight: float) -> Channel:
    """For a script in which short vowels and doubling may go unwritten, and so are cheap to insert."""
    rules: Rules = {}
    for letters, sounds in habits.sounds.items():
        outcomes = chain(chain(sounds, lambda sound: habits.heard(sound, deafness)), habits.typed)
        if letters in habits.pack.lettered:
            outcomes = mixed(outcomes, normalised(habits.pack.lettered[letters]), _LETTER_BY_LETTER)
        _add(rules, letters, outcomes, _SUBSTITUTE)
        if not phones.is_vowel(next(iter(sounds))[:1] or _SCHWA):
            _add(rules, letters, _twice(outcomes), _INSERT, _LETTER_TWICE)
    rules |= {(digit, digit): _NOTATION for digit in string.digits}
    if habits.pack.sounds_first:
        rules |= {(letter, letter): _ROMAN_HEADWORD for letter in ROMAN_LETTERS}
    has_short_vowels = any(habits.spelled(vowel) != {"": 1.0} for vowel in "aiu")
    _add(rules, "", _vowel_letters(habits), _INSERT, _STRAY_VOWEL if has_short_vowels else _UNWRITTEN_VOWEL)
    return Channel(rules, _SUBSTITUTE, _INSERT, _DELETE, weight)


def _letters_to_letters(habits: Habits, weight: float) -> Channel:
    rules: Rules = {}
    pack = habits.pack
    for letters, sounds in habits.sounds.items():
        usual = {next(iter(sounds)): 1.0} if habits.own_script else sounds
        heard = chain(usual, lambda sound: habits.heard(sound, _DEAFNESS["native"]))
        if habits.own_script:
            _add(rules, letters, chain(heard, habits.spelled), _SLIP_SUBSTITUTE, _BY_SOUND_IN_OWN_SCRIPT)
        else:
            _add(rules, letters, chain(heard, habits.typed), _SLIP_SUBSTITUTE, _BY_SOUND)
    alphabet = [letters for letters in habits.sounds if len(letters) == 1]
    for letter in alphabet:
        rules[letter, letter] = 0.0
        _offer(rules, letter, letter * 2, _DOUBLED + (_NEVER_DOUBLED if habits.own_script else 0))
        _offer(rules, letter * 2, letter, _UNDOUBLED)
    for letter in set(pack.keep) & set(alphabet):
        _offer(rules, letter, strip_accents(letter), _UNACCENTED)
    for letter, plain in pack.fold.items() if pack.sounds_first else ():
        _offer(rules, letter, plain, _UNACCENTED)
        _offer(rules, plain, letter, _UNDOUBLED)
    for first, second in itertools.permutations(alphabet, 2):
        _offer(rules, first + second, second + first, _SWAPPED)
    for first, second in _neighbours(pack.keyboard or ([] if habits.own_script else shipped_pack(GENERIC).keyboard)):
        _offer(rules, first, second, _NEXT_KEY)
    if not habits.own_script:
        for first, second in itertools.permutations("aeiouy", 2):
            _offer(rules, first, second, _WRONG_VOWEL_LETTER)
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


def _phones_to_phones(habits: Habits, known: list[str]) -> Channel:
    rules: Rules = {}
    known = [phone for phone in known if phone not in phones.CONTRASTS]
    for contrast in phones.CONTRASTS if habits.pack.contrasts else "":
        rules[contrast, ""], rules["", contrast] = _CONTRAST_LEFT_OUT, _CONTRAST_ADDED
    for phone in known:
        for other in known:
            if phones.is_vowel(phone) == phones.is_vowel(other):
                cost = _OTHER_VOWEL if phones.is_vowel(phone) else _OTHER_CONSONANT
                cost += _FEATURE * features.differences(phone, other)
                if cost < _SLIP_SUBSTITUTE:
                    _offer(rules, phone, other, 0.0 if phone == other else cost)
        _add(rules, phone, habits.heard(phone, _DEAFNESS["ipa"]), _SLIP_SUBSTITUTE)
        if phones.is_vowel(phone):
            _offer(rules, "", phone, _ADDED_VOWEL)
            if "ː" not in phones.split(phone)[1]:
                _offer(rules, _SCHWA, phone, _UNKNOWN_VOWEL)
                _offer(rules, phones.OPTIONAL_VOWEL, phone, _UNKNOWN_VOWEL)
        else:
            _offer(rules, phone * 2, phone, _SHORTENED)
            _offer(rules, phone, phone * 2, _LENGTHENED)
    for ipa, others in habits.pack.transcribed.items():
        for other in others.split():
            _offer(rules, phones.encode(ipa), phones.encode(other), _NOTATION)
    rules[_SCHWA, ""], rules[phones.OPTIONAL_VOWEL, ""] = _UNKNOWN_VOWEL, _NO_VOWEL
    return Channel(rules, _SLIP_SUBSTITUTE, _SLIP_INSERT, _SLIP_DELETE, reads="ipa")
