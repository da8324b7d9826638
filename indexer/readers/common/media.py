"""References to recordings and pictures."""

import re

from byear.indexer.readers.common.markup import SOUND

_ENDINGS = {
    "audio": "mp3|wav|ogg|oga|opus|spx|m4a|aac|flac|wma|aiff?|webm",
    "image": "png|jpe?g|gif|svg|webp|avif|bmp|tiff?|pcx",
}
_KINDS = {kind: re.compile(rf"\.(?:{endings})(?:$|[?#])", re.IGNORECASE) for kind, endings in _ENDINGS.items()}
_REFERENCE = re.compile(r"\.[A-Za-z]\w{1,4}$|^[^\s/]*//?[^\s/]\S*[^\s/]$")
_BETWEEN = re.compile(r"[|\n]|[;,]\s|(?<=\.\w{3})[;,](?=[^;,]{1,300}\.\w{3,4}(?:$|[;,]))")


def media_kind(reference: str, media_type: str = "") -> str:
    """Whether a file is "audio" or an "image", by its declared type or else its name, or "" for anything else.

    >>> media_kind("a.MP3"), media_kind("a", "image/png"), media_kind("a.webm", "video/webm")
    ('audio', 'image', '')
    """
    declared = media_type.partition("/")[0].lower()
    if declared in _KINDS or "/" in media_type:
        return declared if declared in _KINDS else ""
    return next((kind for kind, pattern in _KINDS.items() if pattern.search(reference.strip())), "")


def references(text: str) -> list[str]:
    """The URLs or file names that a cell lists. There are none if it holds anything else.

    >>> references("a.mp3;b c.mp3"), references("[sound:a.ogg]"), references("yes"), references("/kat/")
    (['a.mp3', 'b c.mp3'], ['a.ogg'], [], [])
    """
    parts = [part.strip() for part in SOUND.findall(text) or _BETWEEN.split(text) if part.strip()]
    return parts if all("://" in part or (len(part) > 3 and _REFERENCE.search(part)) for part in parts) else []
