"""What the papers' rankers share: which sounds or letters a typed string can stand for, and the cost of affixes."""

from collections import defaultdict

from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics import phones
from byear.analyzers.phonetics.habits import Habits, chain
from byear.analyzers.text.normalise import Normaliser
from byear.queries import tuning
from byear.queries.scoring.model import Scorer

#: The share of a sound's or letter's uses from which a way of typing it counts as a spelling of it.
LEAST_SHARE = 0.04


def roman_phones(habits: Habits) -> dict[str, list[str]]:
    """For each string of Roman letters, the language's own phones that it can stand for."""
    sounds_of: defaultdict[str, list[str]] = defaultdict(list)
    for phone in habits.inventory:
        for way, chance in habits.typed(phone).items():
            if chance >= LEAST_SHARE:
                sounds_of[way].append(phone)
    for phone in habits.phones:  # letters for sounds that the language lacks, and rare habits
        for way in habits.typed(phone).keys() - sounds_of.keys():
            sounds_of[way] = [max(habits.phones, key=lambda other: habits.typed(other).get(way, 0))]
    return dict(sorted(sounds_of.items()))


def roman_letters(habits: Habits) -> dict[str, list[str]]:
    """For each letter of a script that is not Roman, its Roman spellings. Those of "" are the unwritten vowels."""
    spellings = {
        letters: [way for way, chance in chain(sounds, habits.typed).items() if chance >= LEAST_SHARE]
        for letters, sounds in habits.sounds.items()
    }
    unwritten = [vowel for vowel in "aeiou" if vowel in unwritten_vowels(habits)]
    return spellings | {"": unwritten}


def alike_letters(pack: Pack) -> dict[str, list[str]]:
    """For each letter that others are folded to, such as the bare alif, all the letters that count as it."""
    fold = Normaliser(pack).fold
    classes: defaultdict[str, list[str]] = defaultdict(list)
    for letter in sorted({*pack.fold, *pack.fold.values(), *pack.keep, *map(fold, pack.keep)}):
        if fold(letter):
            classes[fold(letter)].append(letter)
    return dict(classes)


def unwritten_vowels(habits: Habits) -> str:
    """Every short vowel if the language's script leaves them out, as Arabic does, and otherwise none."""
    unwritten = habits.sounds and all(habits.spelled(vowel) == {"": 1.0} for vowel in "aiu")
    return phones.VOWELS if unwritten else ""


def seldom_inflected(scorer: Scorer) -> Scorer:
    """A scorer whose method knows nothing of affixes, so they and guessed stems win only by a wide margin."""
    guess = {"guess": tuning.Inflection.unmodelled * scorer.costs.variant_weight}
    return scorer.with_costs(inflected=tuning.Inflection.unmodelled, kind_costs=guess | scorer.costs.kind_costs)
