"""The Arabic grammar that a first course teaches, and the parts that a learner is shown."""

import pytest

import byear

#: Each entry's gloss, headword, part of speech and listed forms.
WORDS = """
write كَتَب verb يَكْتُب; be كان verb يَكُون; know عَرَف verb يَعْرِف; love أَحَبّ verb يُحِبّ; study دَرَس verb يَدْرُس
come تَعالَى verb; book كِتاب noun كُتُب; child وَلَد noun أَوْلاد; house بَيْت noun بُيُوت; key مِفْتاح noun
school مَدْرَسَة noun; teacher مُعَلِّم noun; friend صَدِيق noun أَصْدِقاء; three ثَلاث noun ثَلاثَة
father أَب noun أَبُو أَبا أَبِي; brother أَخ noun; with مَعَ preposition; at عِنْدَ preposition; on عَلَى preposition
to إِلَى preposition; from مِن preposition; about عَن preposition; for لِ preposition; by بِ preposition
God اللَّه noun; let's ياللّٰه interjection
"""
ENTRIES = [
    byear.Entry(gloss, headword, (gloss,), pos=pos, inflections=tuple(forms))
    for gloss, headword, pos, *forms in map(str.split, WORDS.strip().replace("\n", ";").split(";"))
]
#: A query, and how it is built, with the entry's gloss in capitals in place of its headword.
BUILT = {
    "yaktubuna": "they + WRITE",
    "taktubina": "you (feminine) + WRITE",
    "يكتبون": "they + WRITE",
    "katabu": "they + WRITE",
    "katabtu": "I + WRITE (or you all)",
    "katabt": "I + WRITE (or you)",
    "katabta": "you + WRITE",
    "katabti": "you (feminine) + WRITE",
    "kuntu": "I + BE (or you all)",
    "tiktub": "you + WRITE (or she)",
    "yaktubu": "he + WRITE (or they)",
    "yiktibu": "they + WRITE",
    "adrus": "I + STUDY",
    "badrus": "now + I + STUDY",
    "byidrusu": "now + they + STUDY",
    "uhibbuka": "I + LOVE + you",
    "bahebak": "now + I + LOVE + you",
    "ahibbak": "I + LOVE + you",
    "mabaarafsh": "not + now + I + KNOW",
    "ta3ali": "command + you + COME",
    "kitabun": "BOOK + indefinite ending",
    "waladun": "CHILD + indefinite ending",
    "madrasatin": "SCHOOL + indefinite ending",
    "كتابن": "BOOK + indefinite ending",
    "madrasatun": "SCHOOL + indefinite ending",
    "almadrasatu": "the + SCHOOL + case ending",
    "albaytu": "the + HOUSE + case ending",
    "albayti": "the + HOUSE + case ending",
    "mu3allimoon": "plural + TEACHER",
    "bayti": "my + HOUSE",
    "mifta7i": "my + KEY",
    "madrasati": "my + SCHOOL",
    "asdiqai": "my + plural + FRIEND",
    "akhi": "my + BROTHER",
    "akhuk": "your + BROTHER",
    "abi": "my + FATHER",
    "abuk": "your + FATHER",
    "3indi": "AT + me",
    "ma3ak": "WITH + you",
    "ma3aya": "WITH + me",
    "3alayk": "ON + you",
    "ilayhi": "TO + him",
    "minni": "FROM + me",
    "3anha": "ABOUT + her",
    "lahu": "FOR + him",
    "bihi": "BY + him",
    "wallah": "by + GOD",
    "billahi": "by + GOD",
    "lillah": "to + GOD",
}


@pytest.fixture(scope="module")
def index(tmp_path_factory):
    path = tmp_path_factory.mktemp("course") / "ar.byear"
    byear.build(ENTRIES, path)
    with byear.open(path) as opened:
        yield opened


def test_a_word_is_shown_with_its_true_parts(index):
    hits = {query: index.search(query)[0] for query in BUILT}
    assert {query: hit.built.replace(hit.headword, hit.id.upper()) for query, hit in hits.items()} == BUILT


@pytest.mark.parametrize(
    ("query", "meant"), [("talata", "three"), ("abu", "father"), ("llah", "God"), ("yalla", "let's"), ("كِتابٌ", "book")]
)
def test_another_way_to_say_a_word_has_no_parts(index, query, meant):
    hit = index.search(query)[0]
    assert (hit.id, hit.built) == (meant, "")
