"""Small model-written dictionaries."""

from byear import Entry, Gloss

MARKUP = "<img src=x onerror=\"document.title='broken'\">"

_ARABIC = """
تَضْخِيم amplification; exaggeration
تَدْخِين smoking
تَكْرِيم honouring
تَقْدِيم presenting; offering
تَعْلِيم teaching; education
تَنْظِيم organisation
تَضَخُّم inflation
كِتَاب book
مَكْتَبَة library; bookshop
مَدْرَسَة school
صَدِيق friend
صَبَاح morning
صَبَاح الْخَيْر good morning
حَبِيب beloved
حَلِيب milk
قَهْوَة coffee
قَلْب heart
كَلْب dog
شَمْس sun
طَعَام food
عَائِلَة family
مِفْتَاح key
مَطْبَخ kitchen
خُبْز bread
سَلَام peace
غُرْفَة room
"""
_ENGLISH = """
phonetic to do with the sounds of speech
fanatic someone with too much zeal
knowledge what is known
receive to be given
library a place that lends books
enough as much as is needed
physics the study of matter and energy
"""


def _entries(text):
    for number, line in enumerate(text.strip().splitlines(), 1):
        words = line.split()
        length = max(sum(not word.isascii() for word in words), 1)
        glosses = tuple(Gloss(gloss, "en") for gloss in " ".join(words[length:]).split("; "))
        yield Entry(str(number), " ".join(words[:length]), glosses)


ARABIC = list(_entries(_ARABIC))
ENGLISH = list(_entries(_ENGLISH))
#: Entries whose every field would do harm as markup.
HOSTILE = [
    Entry('"><b>id</b>/?#', "نَافِذَة", (Gloss(MARKUP), Gloss("<script>document.title='broken'</script>"))),
    Entry("tags", "<b>زَيْتُون</b>", (Gloss("&lt;olive&gt;"),), pronunciations=("zajtuːn<i>",)),
]
NEWCOMER = Entry("new", "بُرْتُقَال", (Gloss("orange", "en"),))
