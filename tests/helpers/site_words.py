"""Small model-written dictionaries."""

import math
import wave

from byear import Entry, Example, Gloss, Sense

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
friend someone you like
school a place of learning
kitchen a room for cooking
coffee a hot drink
regime a government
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
SCRIPT = "javascript:document.title='broken'"
#: Entries with all that an entry can have.
WHOLE = [
    Entry(
        "ar/مستشفى 1",
        "مُسْتَشْفَى",
        senses=[
            Sense(
                [Gloss("hospital", "en"), Gloss("hôpital", "fr"), Gloss("infirmary", "en")],
                "noun",
                [Example("ذَهَبْتُ إِلَى الْمُسْتَشْفَى", [Gloss("I went to the hospital.", "en")], ["sentences/went #1.wav"])],
            ),
            Sense([Gloss("clinic", "en"), Gloss("clinique", "fr")], "noun"),
        ],
        inflections=["مُسْتَشْفَيَات"],
        audio=["hospital.wav"],
        image="hospital.svg",
        root="ش ف ي",
        extra={"etymology": "A place where one seeks a cure."},
    ),
    Entry("write", "كَتَبَ", ["write"], pos="verb", inflections=["يَكْتُب"], audio=["lost.wav"]),
    Entry("books", "كُتُب", ["books"], pos="noun"),
    Entry("fresh", "جَدِيد", ["new"], pos="adjective"),
    Entry("trumpet", "بُوق", ["trumpet"], pos="noun"),
    Entry(
        SCRIPT,
        "خَطَر",
        senses=[Sense([Gloss(MARKUP, MARKUP), Gloss("danger", "en")], MARKUP, [Example(MARKUP, [MARKUP], [SCRIPT])])],
        pronunciations=["xatˤar", MARKUP],
        spellings=[MARKUP],
        variants=[MARKUP],
        inflections=[MARKUP],
        language=MARKUP,
        audio=[SCRIPT, " " + SCRIPT, "data:audio/wav,a", "../secret.wav", "link.wav", "notes.txt"],
        image=SCRIPT,
        root=MARKUP,
        extra={MARKUP: MARKUP},
    ),
]
#: Part of a wording in Arabic.
WORDING = """
language = "ar"
title = "قاموس بالسمع"
tagline = "اكتب الكلمة كما سمعتها."
placeholder_with_meanings = "صوت أو معنى"
sure = "هل تقصد {word}؟"
marked = "المظلل"
legend = "{marked} يختلف عما كتبت"
comma = "،"
respelling = "انطق {respelling}"
back = "عودة إلى البحث"
listen = "استمع"
root = "الجذر"

[phrases]
"{typed} heard for {intended}" = "سُمع {typed} بدل {intended}"
noun = "اسم"
my = "ياء المتكلم"
"""


def write_media(parent):
    """A folder with the files of `WHOLE`, and with some that must never be served."""
    folder = parent / "media"
    (folder / "sentences").mkdir(parents=True)
    (folder / "pictures").mkdir()
    for name in ("hospital.wav", "sentences/went #1.wav", "unnamed.wav", "../secret.wav"):
        with wave.open(str(folder / name), "wb") as sound:
            sound.setparams((1, 1, 8000, 0, "NONE", ""))
            sound.writeframes(bytes(128 + round(40 * math.sin(n / 3)) for n in range(1600)))
    (folder / "link.wav").symlink_to(parent / "secret.wav")
    (folder / "notes.txt").write_text("private")
    (folder / "pictures" / "hospital.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="160" height="100"><rect width="160" height="100" fill="#dde"/>'
        '<path d="M80 25v50M55 50h50" stroke="#c33" stroke-width="16"/><script>document.title="broken"</script></svg>'
    )
    return folder
