"""A simulated dialect of made-up words. It drops a final `g`, and often writes `k` for `q`."""

import random


def sentences(count, *, seed):
    maker, chance = random.Random(0), random.Random(seed)
    stems = ["".join(maker.choice("kqkqlmrs") + maker.choice("aeiou") for _ in range(3)) for _ in range(900)]
    pairs = []
    for _ in range(count):
        words = [stem + chance.choice(["", "ng"]) for stem in chance.sample(stems, 5)]
        raw = [word.replace("q", "k") if chance.random() < 0.5 else word for word in words]
        pairs.append((" ".join(raw).replace("ng", "n") + chance.choice([" .", "."]), " ".join(words) + "."))
    return pairs
