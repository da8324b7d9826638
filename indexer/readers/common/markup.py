"""Cells that are written in HTML, or in the markup of Anki's cards, as plain values."""

import html
import re

#: A field, its text, and the language of that or the name of an extra field.
Value = tuple[str, str, str]

_BLOCKS = "div|p|br|li|ol|ul|tr|hr|blockquote|dd|dt|dl|table|h[1-6]|center|details|summary|section"
_INLINE = "font|span|a|b|i|u|s|em|strong|small|big|sup|sub|td|th|tbody|img|audio|source|abbr|code|mark|ruby|rb"
_BLOCK_TAG = re.compile(rf"</?(?:{_BLOCKS})(?:\s[^<>]*|/)?>", re.IGNORECASE)
_TAG = re.compile(rf"</?(?:{_BLOCKS}|{_INLINE})(?:\s[^<>]*|/)?>", re.IGNORECASE)
_CLOSING_TAG = re.compile(rf"</(?:{_BLOCKS}|{_INLINE})>|<br ?/?>", re.IGNORECASE)
#: What is never shown. One that is left open runs to the end, as it does in a browser.
_HIDDEN = re.compile(r"<(style|script|rp)\b.*?(?:</\1>|\Z)|<!--.*?(?:-->|\Z)", re.IGNORECASE | re.DOTALL)
_SOURCE = re.compile(r"""<(img|audio|source)\s[^<>]*?\bsrc=(?:"([^"<>]*)"|'([^'<>]*)'|([^\s<>]+))""", re.IGNORECASE)
_RUBY = re.compile(r"<ruby[^<>]*>", re.IGNORECASE)
_RUBY_TEXT = re.compile(r"(?:<rb>)?([^<>]{0,200})(?:</rb>)?<rt[^<>]*>([^<>]*)(?:</rt>)?", re.IGNORECASE)
_RESPELLING = re.compile(r"/([^/]{1,100})/")
SOUND = re.compile(r"\[sound:([^\[\]]*)\]", re.IGNORECASE)
_COMMAND = re.compile(r"\[/?anki:[^\[\]]*\]|\[\[type:[^\[\]]*\]\]")
_CLOZE = re.compile(r"\{\{c\d+::([^{}]*)\}\}", re.IGNORECASE)
#: Anki writes a reading in brackets after its characters, with a space to show where those start.
_FURIGANA = re.compile(r" ?([^\s<>\[\]]{0,20}[々〆ヶ\u3400-\u9fff\uf900-\ufaff])\[([^\[\]<>]{1,40})\]")
#: What shows that a text was not meant to be read as it stands.
MARKUP = re.compile(
    rf"{_CLOSING_TAG.pattern}|</\w+>|<\w+\s+[\w:-]+=|&(?:[a-z]{{2,8}}|#x?[\da-f]+);|\[sound:|\{{\{{|\[\[|\[/\w+\]|\*\*\w",
    re.IGNORECASE,
)


def is_html(column: list[str]) -> bool:
    """Whether a column is written in HTML. In one that is not, a stray tag is the user's text."""
    marked = sum(bool(_CLOSING_TAG.search(cell)) for cell in column)
    return marked >= max(2, len(column) / 2) or any(len(_BLOCK_TAG.findall(cell)) > 1 for cell in column)


def html_values(text: str, language: str) -> list[Value]:
    """A gloss for each block of an HTML definition. A first block between slashes is the pronunciation."""
    blocks, _, media = unmarked(text, is_html=True)
    values = [("gloss", block, language) for block in blocks]
    if blocks and (respelling := _RESPELLING.fullmatch(blocks[0])):
        values[0] = ("pronunciation", respelling[1], "")
    return [*values, *media]


def unmarked(text: str, *, is_html: bool) -> tuple[list[str], str, list[Value]]:
    """A cell's blocks of plain text; the reading that it gives the first, if any; and its recordings and pictures.

    >>> unmarked("<b>食[た]べる</b>[sound:a.mp3]<br>{{c1::eat::verb}} &amp; go", is_html=True)
    (['食べる', 'eat & go'], 'たべる', [('audio', 'a.mp3', '')])
    """
    media = [("audio", name, "") for name in SOUND.findall(text)]
    text = _CLOZE.sub(lambda cloze: cloze[1].partition("::")[0], _COMMAND.sub("", SOUND.sub("", text)))
    if is_html:
        text = _HIDDEN.sub("", text)
        media += [
            ("image" if tag.lower() == "img" else "audio", "".join(names), "") for tag, *names in _SOURCE.findall(text)
        ]
        media = [(field, html.unescape(name), "") for field, name, _ in media]

    def blocks(side: str) -> list[str]:
        if not is_html:
            return [plain] if (plain := _FURIGANA.sub(side, text).strip()) else []
        parts = _BLOCK_TAG.split(_RUBY_TEXT.sub(side, text) if _RUBY.search(text) else text)
        return [plain for part in parts if (plain := html.unescape(_FURIGANA.sub(side, _TAG.sub("", part))).strip())]

    written = blocks(r"\1")
    read = blocks(r"\2") if "[" in text or _RUBY.search(text) else written
    return written, read[0] if read and read[:1] != written[:1] else "", media
