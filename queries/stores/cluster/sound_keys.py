"""The sound keys that a query may stand for, each with its chance."""

from collections import defaultdict

from byear.analyzers.forms import END, START
from byear.analyzers.phonetics import keys
from byear.analyzers.phonetics.habits import Chances, normalised
from byear.queries.stores.cluster.confusions import BEAM, CHANCE, Stretch, summed
from byear.queries.tuning import Inversion


def skeletons(stretches: list[Stretch], width: int = BEAM) -> Chances:
    """The likeliest skeletons, each with its chance relative to the best."""
    beam = _likely_keys(START, [stretch.consonants for stretch in stretches], keys.SKELETON_LENGTH, width)
    beam = summed(
        [*beam.items(), *((key[:-1], chance * Inversion.ending) for key, chance in beam.items() if len(key) > 2)]
    )
    best = max(beam.values())
    return {key: chance / best for key, chance in beam.items() if chance > best * Inversion.least_key}


def crisp_skeletons(stretches: list[Stretch], count: int) -> Chances:
    """The `count` likeliest crisp skeletons in order, each with its chance relative to the best."""
    return _likely_keys(keys.CRISP, [stretch.crisp for stretch in stretches], keys.SKELETON_LENGTH, count)


def outlines(stretches: list[Stretch], count: int) -> Chances:
    """The `count` likeliest outlines in order, each with its chance relative to the best."""
    return _likely_keys(keys.OUTLINE, [stretch.outlines for stretch in stretches], keys.OUTLINE_LENGTH, count)


def _likely_keys(mark: str, parts: list[Chances], length: int, width: int) -> Chances:
    """A beam search for the keys that some parts make. Each part's options, like the result, are likeliest first."""
    beam, end_of_key = [(mark, 1.0)], length + 1
    for options in parts:
        grown: Chances = {}
        ends, least = [*options.items()], beam[0][1] * next(iter(options.values())) * Inversion.least_key
        for start, chance in beam:
            last = start[-1]
            for end, further in ends:
                if (both := chance * further) < least:
                    break
                key = (start + end.removeprefix(last))[:end_of_key]
                grown[key] = grown[key] + both if key in grown else both
        beam = sorted(grown.items(), key=CHANCE, reverse=True)[:width]
    return {key: chance / beam[0][1] for key, chance in beam}


def pairs(stretches: list[Stretch]) -> Chances:
    """The chance that each pair of neighbouring sounds is in the word."""
    found: Chances = defaultdict(float)
    last, least = {START: 1.0}, Inversion.least_pair
    for options in [*(stretch.sounds for stretch in stretches), {END: 1.0}]:
        reached: Chances = defaultdict(float)
        for before, chance in last.items():
            for classes, further in options.items():
                if (both := chance * further) > least:
                    previous = before
                    for sound in classes:
                        if sound != previous:
                            found[previous + sound] += both
                        previous = sound
                    reached[previous] += both
        last = normalised(reached) if reached else last
    return found
