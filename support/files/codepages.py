"""Which legacy code page some bytes are in.

Each page's reading of the words is scored as text in the languages written with that page. A wrong page gives
rare letters, capitals inside words and mixed scripts. The letter orders below are model-written.

charset-normalizer and chardet misread short Arabic and Western European files without asking: niño, قلم, naïve.
"""

import math
import re
import unicodedata
from collections import Counter
from collections.abc import Callable

_ARABIC = "اليمونرتبةعدسفكقهحجأشطصخىإزضغذثئءآظؤ" + "َُِّْ" + "ًٌٍـ"
_VOWELLED = "َاِلُْريمّوبنتةعدسفقكحهجأشطصخزضغإثىذءئظآؤًٌٍ"
_PERSIAN = "ايرندومهتبسلكکشزفگعخقجآحپصطچضظغذثئژأءؤ"
_RUSSIAN = "оаеинтрслвкмпдуяыьзбгчйжхшюцщэфёъ"
_GREEK = "αοετινρσκπμλυηςάίόέγδωήύχθφώβξζψϊΐϋ"

#: For each page: its name, its prior cost (the log of how much less likely than Windows-1252 it is), and each
#: language's letters outside ASCII, commonest first.
SINGLE_BYTE = (
    (
        "windows-1252",
        0,
        (
            *("éèàêçîôâûïùëœüÿ", "äüößé", "óíáéñúü", "ãçáéíóêõúâôà", "àèòùìé", "äöåéšž", "øåæéóô"),
            *("ðáíóþæöúéý", "ëéïèöüç", "óíàéèçòúïü", "äõüöšž", "éèáíóúñçöüäëïàâêîôûãõåøæìòùß"),
        ),
    ),
    ("windows-1256", 0, (_ARABIC, _VOWELLED, _PERSIAN, _ARABIC + "éèàêçîôâûïùë", _PERSIAN + "ےہںھٹڑڈ")),
    ("windows-1250", 7, ("łęąóżśćńź", "áíéěýřčžšůúňťďó", "áíýčéžšúľťôňóďäĺŕ", "éáóöőíüúű", "čšžćđ", "ăţîşâ")),
    ("windows-1254", 7, ("ıüşçğöâİîû",)),
    ("windows-1257", 9, ("āēīšūņļžķģč", "ėšųžąūįčę")),
    ("windows-1251", 4, (_RUSSIAN, "оаниівтрескулдмпязьбгчйхцжюшїєщфґ", "аиоенртсвкдлпмузјбгчцшжћњљъхђфящџ")),
    ("windows-1253", 5, (_GREEK,)),
    ("windows-1255", 5, ("יוהלמרתבאנשעדקחפכםסטצגןזךףץ",)),
    ("iso-8859-6", 6, (_ARABIC, _VOWELLED)),
    ("koi8-r", 7, (_RUSSIAN,)),
    ("mac-roman", 10, ("éèàêçîôâûïùëœ", "äüößé", "óíáéñúü", "ãçáéíóêõúâôà")),
    ("cp874", 7, ("านรอกเง่มย้วัดลทิตีสบะปคหแพขจไใชุ็ืโูำ์ผถึซศณธษญภฟฐฉฝฤฮ",)),
)
#: Page, prior as above, and the byte ranges of its very common and its common characters.
DOUBLE_BYTE = (
    ("cp932", 6, (0x829F, 0x8396), (0x889F, 0x9872)),
    ("euc-jp", 7, (0xA4A1, 0xA5F6), (0xB0A1, 0xCFD3)),
    ("gb18030", 7, (0, 0), (0xB0A1, 0xD7F9)),
    ("big5", 7, (0, 0), (0xA440, 0xC67E)),
    ("cp949", 7, (0, 0), (0xB0A1, 0xC8FE)),
)
#: How far, in log-likelihood, the best reading must lead every different one.
_MARGIN = 2.5
_PUNCTUATION = "‘’“”–—…«»\xa0°·•´،؛؟\u200c\u200e\u200f"
_FOREIGN, _ODD = 10.0, 6.0

WORD = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][\x40-\x7e\x80-\xff]*")


def likely_pages(words: list[bytes], *, sparse: bool = False) -> list[str]:
    """The best page for these words, then any that reads them differently and nearly as well.

    `sparse` says that the file is nearly all ASCII, which speaks for Windows-1252.
    """
    readings: dict[str, tuple[float, str]] = {}

    def consider(page: str, prior: int, cost: Callable[[str], float]) -> None:
        try:
            text = b" ".join(words).decode(page)
        except UnicodeDecodeError:
            return
        scored = (prior + cost(text) + 3 * (sparse and page != "windows-1252"), page)
        readings[text] = min(scored, readings.get(text, scored))

    for page, prior, languages in SINGLE_BYTE:
        consider(page, prior, lambda text: _letter_cost(text, languages) + _shape_cost(text))  # noqa: B023
    for page, prior, frequent, common in DOUBLE_BYTE:
        consider(page, prior, lambda text: _ideograph_cost(text, page, frequent, common))  # noqa: B023
    ranked = sorted(readings.values())
    return [page for cost, page in ranked if cost < ranked[0][0] + _MARGIN]


def _letter_cost(text: str, languages: tuple[str, ...]) -> float:
    counts = Counter(char if char == "İ" else char.lower() for char in text if not char.isascii())

    def cost(letters: str) -> float:
        total = math.log(sum(1 / (rank + 3) for rank in range(len(letters))))
        known = dict.fromkeys(_PUNCTUATION, 4.0) | {c: math.log(rank + 3) + total for rank, c in enumerate(letters)}
        return sum(count * known.get(char, _FOREIGN) for char, count in counts.items())

    return min(map(cost, languages))


def _is_latin(char: str) -> bool:
    return char.isalpha() and char < "\u0250"


def _shape_cost(text: str) -> float:
    cost = 0.0
    for before, char, after in zip(f" {text}", text, f"{text[1:]} ", strict=False):
        if char.isascii():
            continue
        if unicodedata.category(char) in ("Cc", "Co"):
            cost += _FOREIGN
        elif not char.isalpha() and unicodedata.category(char) != "Mn":
            inside = before.isalpha() and after.isalpha() and unicodedata.category(char) != "Cf"
            cost += _ODD * (inside and char not in "’‘´·–—\xa0")
        elif _is_latin(char):
            cost += 3 * (_is_latin(before) and not before.isascii()) + 2 * (
                before == after == " " and char not in "àèé"
            )
        elif _is_latin(before) or _is_latin(after):
            cost += _ODD * (1 + (_is_latin(before) and _is_latin(after)) / 2)
        if char.isupper():
            cost += _ODD if before.islower() else 1
        elif char.islower() and after.isupper() and after.isascii():
            cost += _ODD
    return cost


def _ideograph_cost(text: str, page: str, frequent: tuple[int, int], common: tuple[int, int]) -> float:
    cost = 0.0
    for before, char, after in zip(f" {text}", text, f"{text[1:]} ", strict=False):
        if char.isascii():
            continue
        code = int.from_bytes(char.encode(page, "replace"))
        if frequent[0] <= code <= frequent[1] or "\u3000" <= char <= "\u303f" or char in "ー，（）":
            cost += 5
        else:
            cost += (6.8 if page == "cp949" else 7.8) if common[0] <= code <= common[1] else 2 * _FOREIGN
        cost += _ODD * (_is_latin(before) or _is_latin(after))
    return cost
