"""Small model-written dictionaries of lemmas, with parts of speech and inflections."""

from byear import Entry, Gloss

_ARABIC = """
حَبِيب noun beloved|حَبِيب name Habib|حُبَيْبِيّ adjective granular|بَيْت noun house بُيُوت|بايتُون name Payton
كِتاب noun book كُتُب|مَدْرَسَة noun school مَدارِس|قَلَم noun pen أَقْلام|مُعَلِّم noun teacher|سَيّارَة noun car
جَدِيد adjective new|كَبِير adjective big|صَباح noun morning|خَيْر noun goodness|مَساء_الخَيْر noun good_evening
كَتَب verb write يَكْتُب|قال verb say يَقُول|مَشَى verb walk يَمْشِي|رَدّ verb answer يَرُدّ|عَرَف verb know يَعْرِف
شَرِب verb drink يَشْرَب|فَتَح verb open يَفْتَح|سافَر verb travel يُسافِر|مَعَ preposition with|قَهْوَة noun coffee
مُسْتَشْفَى noun hospital|مُسْتَقْبَل noun future|مِفْتاح noun key مَفاتِيح|وَلَد noun boy أَوْلاد|شَمْس noun sun
خَرَج verb leave يَخْرُج|أَخْرَج verb produce يُخْرِج|دَوْلِيّ noun international
"""
ARABIC = [
    Entry(
        gloss.replace("_", " "),
        headword.replace("_", " "),
        (Gloss(gloss.replace("_", " "), "en"),),
        pos=pos.replace("name", "proper noun"),
        inflections=tuple(listed),
    )
    for row in _ARABIC.strip().replace("\n", "|").split("|")
    for headword, pos, gloss, *listed in [row.split()]
]
#: The same words as a plain list would have them.
BARE = [Entry(entry.id, entry.headword, entry.glosses) for entry in ARABIC]
ROMANISED = [
    Entry(gloss, word, language="ar-Latn")
    for word, gloss in {
        "bēt": "house",
        "kitab": "write",
        "ḥabīb": "beloved",
        "madrasa": "school",
        "bāb": "door",
    }.items()
]
ENGLISH = [
    Entry(word, word)
    for word in "run ruin rung cry happy big bigot bake city dog box quick die stop simple basic teach".split()  # noqa: SIM905
]
