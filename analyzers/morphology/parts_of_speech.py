"""The few parts of speech that morphology tells apart, from the many ways in which dictionaries write them."""

import functools
import re

from byear.analyzers.entry import Entry

UNKNOWN, NAME = "unknown", "name"
#: The first that matches counts. A label that none matches is as good as no label.
_LABELS = {
    NAME: r"prop|\bnames?\b|toponym|\b(pn|np|npr|n pr|nnp)\b|علم",
    "adverb": r"\badv|ظرف",
    "particle": r"\b(part(icle|icule|ikel)?|pr[eéä]p\w*|adp|[cs]?[ck]onj\w*|pron\w*|det\w*|art(icle)?)\b"
    r"|\bint(er)?j|حرف|ضمير",
    "noun": r"noun|\b(n|nom|[mf]|n[mf]|nn|subst\w*|num\w*|masdar)\b|اسم|مصدر",
    "adjective": r"\badj|participle|elative|\ba\b|صفة",
    "verb": r"verb|\bv[bitr]{0,2}\b|فعل",
}
PARTS = (*_LABELS, UNKNOWN)


@functools.lru_cache(maxsize=1024)
def part_of_speech(label: str) -> str:
    """One of `PARTS`.

    >>> [part_of_speech(label) for label in ("v.t.", "properNoun", "Verbal noun", "adverb", "")]
    ['verb', 'name', 'noun', 'adverb', 'unknown']
    """
    words = re.sub(r"[\W_]+", " ", re.sub("(?<=[a-z])(?=[A-Z])", " ", label)).lower()
    return next((part for part, pattern in _LABELS.items() if re.search(pattern, words)), UNKNOWN)


def is_name(entry: Entry) -> bool:
    """Whether an entry is labelled as a name or, without a label, has capitals where a name would."""
    if (part := part_of_speech(entry.pos)) != UNKNOWN:
        return part == NAME
    return entry.headword.istitle() or bool(
        entry.glosses and all(gloss.text[:2].istitle() and len(gloss.text) > 1 for gloss in entry.glosses)
    )
