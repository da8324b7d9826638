"""Small model-written dictionaries."""

import random

from byear import Entry, Gloss

_ARABIC = """
تَضْخِيم=magnification تَدْخِين=smoking تَكْرِيم=honouring تَعْظِيم=glorification
تَفْهِيم=explaining كِتاب=book كُتّاب=writers كاتِب=writer مَكْتَب=desk مَكْتَبَة=library
قَلْب=heart كَلْب=dog حَبِيب=beloved خُبْز=bread شَمْس=sun قَمَر=moon جَمَل=camel جَمِيل=beautiful
سَمِع=hear سَمْع=hearing سَمَّع=recite أَحْمَد=Ahmad حَمْد=praise غُرْفَة=room عَرَبِيّ=Arab
مُسْتَشْفَى=hospital قامُوس=dictionary صَباح=morning طَعام=food ظُهْر=noon ثَلاثَة=three ذَهَب=gold
شُكْراً=thanks سُؤال=question مَدْرَسَة=school القاهِرَة=Cairo كِتاب_الصَّلاة=book_of_prayer
صَباح_الخَيْر=good_morning ویلچر=wheelchair ٱِسْتِقْلال=independence وَرْد=roses يَوْم=day
بَيْت=house نُور=light
"""
_ENGLISH = """
any enemy many envy knowledge college receive recipe because beautiful necessary photograph physician through though
thought library literary right light Polish polish don't ice-cream
"""
ARABIC = [
    Entry(f"a{number}", headword, (Gloss(gloss, "en"),))
    for number, item in enumerate(_ARABIC.split())
    for headword, gloss in [item.replace("_", " ").split("=")]
]
ENGLISH = [Entry(word, word) for word in _ENGLISH.split()]


def headword_of(gloss):
    return next(entry.headword for entry in ARABIC if entry.glosses[0].text == gloss)


def simulated_arabic(count, seed=0):
    """Made-up words on real patterns, which crowd together as Arabic words do."""
    rng = random.Random(seed)
    patterns = ["1َ2َ3", "1ا2ِ3", "مَ1ْ2ُو3", "تَ1ْ2ِي3", "1ِ2ا3َة", "مُ1َ2ِّ3", "ٱِسْتِ1ْ2ا3"]
    words = {}
    while len(words) < count:
        root = rng.sample("بتثجحخدذرزسشصضطظعغفقكلمنه", 3)
        words[rng.choice(patterns).translate(dict(zip(b"123", root, strict=True)))] = None
    return [Entry(str(number), word, frequency=rng.paretovariate(0.7)) for number, word in enumerate(words)]
