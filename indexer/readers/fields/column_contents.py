"""What the columns of a table are, going by what they hold."""

import re
import unicodedata
from collections.abc import Callable

from byear.indexer.readers.common.draft import ARABIC, KANA
from byear.indexer.readers.common.media import media_kind
from byear.indexer.readers.fields.role_names import Role
from byear.support.files.numbers import is_number

_IPA = re.compile("[\u0250-\u02af\u02b0-\u02b8ˈˌːˑˤˠŋθ\u0361\u032a\u0329]")
_ROMANISED = re.compile("[āīūēōǎěǐǒǔḥṣḍṭẓḏṯḫġǧʿʾʻṃṇṛḷ]")
_NOT_IPA = re.compile("[A-Z\u0400-\u1cff\u2e80-\ud7ff]|[α-ωά-ώ]{3}")
_ARPABET = re.compile(r"[A-Z]{1,2}[012]?( [A-Z]{1,2}[012]?)+")
_ID = re.compile(r"[A-Za-z]{0,8}[-_:.]?\d+|[0-9a-fA-F-]{32,36}")
_PARTS_OF_SPEECH = re.compile(
    r"(n|v|a|r|vt|vi|vb|nn|jj|rb|nm|nf|adj|adv|prep|pron|conj|interj|intj|num|det|art|part|propn|adp|aux|noun|verb|"
    r"adjective|adverb|preposition|pronoun|conjunction|interjection|numeral|particle|determiner|phrase|name|"
    r"اسم|فعل|حرف|صفة)([._:-]\S{0,15})?( (m|f|n|t|i|pl|tr|intr|masc|fem)\.?)?",
    re.IGNORECASE,
)
#: Arabic letters that nearly every romanisation writes alike.
_STEADY = dict(zip("بتدرزسشصطفكکلمن", "btdrzssstfkklmn", strict=True))


def _share(test: Callable[[str], object], column: list[str]) -> float:
    cells = [cell for cell in column if cell]
    return sum(bool(test(cell)) for cell in cells) / len(cells) if cells else 0.0


def romanises(arabic: list[str], latin: list[str]) -> bool:
    """Whether one column spells out the Arabic-script words of the other, rather than translating them."""
    expected = found = 0
    for word, cell in zip(arabic, latin, strict=True):
        if cell and not ARABIC.search(cell):
            letters = set(unicodedata.normalize("NFD", cell[:100].lower()))
            wanted = {_STEADY[char] for char in word[:100] if char in _STEADY}
            expected += len(wanted)
            found += len(wanted & letters) if len(cell) <= 3 * len(word) else 0
    return expected >= 3 and found >= 0.85 * expected


def _is_transcription(cell: str) -> bool:
    if (cell[0], cell[-1]) in (("/", "/"), ("[", "]")) or _ARPABET.fullmatch(cell):
        return True
    segments = cell.split()
    spaced = len(segments) >= 3 and all(len(segment) <= 2 for segment in segments)
    return bool(spaced or _IPA.search(cell) or _ROMANISED.search(cell)) and not _NOT_IPA.search(cell)


def _is_pronunciation(headwords: list[str], column: list[str]) -> bool:
    if _share(KANA.fullmatch, column) > 0.9:
        return _share(str.isascii, headwords) < 0.5
    short = sum(len(cell) <= 4 * len(word) + 12 for word, cell in zip(headwords, column, strict=True))
    return romanises(headwords, column) or (_share(_is_transcription, column) >= 0.4 and short > 0.8 * len(column))


def infer_roles(columns: list[list[str]]) -> dict[int, Role]:
    """A role for each column of a table without a header, the headword first.

    The headword is the first column of words, or the column in Arabic script that the first one romanises.
    """
    filled = [at for at, column in enumerate(columns) if any(column)]
    if not filled:
        return {}
    numeric = {at for at in filled if _share(is_number, columns[at]) > 0.8}
    coded = {at for at in filled if _share(_ID.fullmatch, columns[at]) > 0.9}
    first = next((at for at in filled if at not in numeric | coded), filled[0])
    head = next((at for at in filled if romanises(columns[at], columns[first])), first)
    headwords = columns[head]
    roles = {head: Role("headword")}
    for at in filled:
        column = columns[at]
        if at == head:
            continue
        if at < first:
            # Counts come before the word in the output of `uniq -c`. Ids rise or are not numbers.
            numbers = [int(cell) for cell in column if cell.isdecimal() and len(cell) < 19]
            rising = at not in numeric or numbers == sorted(set(numbers))
            roles[at] = Role("id" if rising else "frequency")
        elif at in numeric:
            roles[at] = Role("frequency")
        elif _share(is_part_of_speech, column) > 0.7:
            roles[at] = Role("pos")
        elif _share(media_kind, column) > 0.7:
            roles[at] = Role(next(filter(None, map(media_kind, column))))
        elif _is_pronunciation(headwords, column):
            roles[at] = Role("pronunciation")
        else:
            roles[at] = Role("gloss")
    glosses = [at for at, role in roles.items() if role.field == "gloss"]
    for at in glosses if len(glosses) > 1 else ():
        if roles[at].field == "gloss" and _uses(headwords, columns[at]):
            roles[at] = Role("example")
            if at + 1 in glosses[2:] and _share(lambda cell: len(cell.split()) > 2, columns[at + 1]) > 0.7:
                roles[at + 1] = Role("example_translation")
    return roles


def _uses(headwords: list[str], column: list[str]) -> bool:
    """Whether a column holds example sentences, going by whether its cells contain their headwords."""
    pairs = [(word.casefold(), cell.casefold()) for word, cell in zip(headwords, column, strict=True) if word and cell]
    return sum(word in cell and len(cell) > len(word) + 4 for word, cell in pairs) > 0.6 * len(pairs) > 0


def is_part_of_speech(text: str) -> bool:
    """Whether a text is one of the usual names or abbreviations for one."""
    return bool(_PARTS_OF_SPEECH.fullmatch(text))


def holds_words(column: list[str]) -> bool:
    """Whether a column could be headwords or glosses: mostly different texts, and not numbers or ids."""
    cells = [cell for cell in column if cell]
    return len(set(cells)) > len(cells) / 2 and _share(lambda cell: is_number(cell) or _ID.fullmatch(cell), cells) < 0.5


def is_label(cell: str) -> bool:
    """Whether a cell could name a column."""
    return len(cell.split()) <= 3 and not (is_number(cell) or _IPA.search(cell) or re.search("[,;]|^/", cell))


def looks_like_header(first: list[str], columns: list[list[str]]) -> bool:
    """Whether a row in unknown words differs from the columns below it as a header does."""
    for cell, column in zip(first, columns, strict=False):
        if cell.isascii() and cell.replace(" ", "").replace("_", "").isalpha() and sum(map(bool, column)) >= 3:
            if _share(is_number, column) == 1:
                return True
            if len(columns) > 1 and all(map(str.isascii, first)) and _share(_in_other_script, column) == 1:
                return True
    return False


def _in_other_script(cell: str) -> bool:
    return any(char >= "\u0370" and char.isalpha() and not "\u1d00" <= char <= "\u1eff" for char in cell)
