"""A dictionary large enough that the engine must choose a shortlist: a few real words among invented ones."""

import random

from byear import Entry, Gloss

REAL = [
    Entry("inflation", "تَضْخِيم", (Gloss("inflation", "en"),)),
    Entry("book", "كِتَاب", (Gloss("book", "en"),), inflections=("كُتُب",)),
    Entry("school", "مَدْرَسَة"),
    Entry("sun", "الشَّمْس"),
    Entry("heart", "قَلْب"),
    Entry("eye", "عَيْن"),
    Entry("morning", "صَبَاح الخَيْر"),
]


def invented(count, letters="بتجحخدرزسشصطعغفقكلمنه", vowels=("َ", "ِ", "ُ", "َا", "ِي")):
    rng = random.Random(count)
    return [
        Entry(str(number), "".join(rng.choice(letters) + rng.choice(vowels) for _ in range(rng.randint(2, 4))))
        for number in range(count)
    ]


ARABIC = [*invented(1200), *REAL]
