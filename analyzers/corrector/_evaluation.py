"""The paper's three measures, for all words and for seen and unseen ones. Each punctuation mark counts as a word."""

from collections import Counter
from collections.abc import Container, Iterable
from dataclasses import dataclass

from byear.analyzers.corrector._text import is_word, pieces, tokens

_GROUPS = ("seen", "unseen")


@dataclass(frozen=True, kw_only=True)
class Scores:
    """Percentages over one group of words. Each is None when the group is empty."""

    #: The number of raw words in the group.
    words: int
    #: Substituted, inserted and deleted words, over the words of the reference.
    word_error_rate: float | None
    #: Words of the reference that the output has, over the words of the reference.
    correct_rate: float | None
    #: Raw words that became just what they should, over the raw words.
    accuracy: float | None


@dataclass(frozen=True, kw_only=True)
class Evaluation:
    """Scores before and after correction, each under the keys `all`, `seen` and `unseen`."""

    unchanged: dict[str, Scores]
    corrected: dict[str, Scores]
    #: The percentage by which the word error rate fell, or None when the raw text had no error.
    error_reduction: float | None
    #: The percentage of the reference's words, punctuation aside, that change when it is itself corrected.
    correct_words_changed: float | None


def evaluate(rows: Iterable[tuple[str, str, str, str]], seen: Container[str]) -> Evaluation:
    """Score rows of raw text, its reference, and the corrector's output for each of the two."""
    from rapidfuzz.distance import Levenshtein

    before: Counter[tuple[str, str]] = Counter()
    after: Counter[tuple[str, str]] = Counter()
    changed = words = 0
    for raw, reference, output, again in rows:
        _count(raw, reference, raw, seen, before)
        _count(raw, reference, output, seen, after)
        right, kept = ([token for token in tokens(text) if is_word(token)] for text in (reference, again))
        changed += Levenshtein.distance(right, kept)
        words += len(right)
    errors, left = (sum(counts[group, "errors"] for group in _GROUPS) for counts in (before, after))
    return Evaluation(
        unchanged=_scores(before),
        corrected=_scores(after),
        error_reduction=_percent(errors - left, errors),
        correct_words_changed=_percent(changed, words),
    )


def _count(raw: str, reference: str, output: str, seen: Container[str], counts: Counter[tuple[str, str]]) -> None:
    from rapidfuzz.distance import Levenshtein

    wanted, got = tokens(reference), tokens(output)
    # A word of the reference is unseen when it comes from an unseen raw word.
    groups = ["seen"] * max(len(wanted), 1)
    for token, should, did in zip(tokens(raw), _descendants(raw, reference), _descendants(raw, output), strict=True):
        group = "seen" if token in seen else "unseen"
        counts[group, "raw"] += 1
        counts[group, "accurate"] += [wanted[i] for i in should] == [got[i] for i in did]
        if group == "unseen":
            for i in should:
                groups[i] = group
    counts.update((group, "reference") for group in groups[: len(wanted)])
    for edit in Levenshtein.editops(wanted, got):
        group = groups[min(edit.src_pos, len(groups) - 1)]
        counts[group, "errors"] += 1
        counts[group, "missed"] += edit.tag != "insert"


def _descendants(raw: str, text: str) -> list[list[int]]:
    """For each token of `raw`, the numbers of the tokens of `text` that its characters went into."""
    from byear.analyzers.corrector._alignment import label

    owners, found, end = _owners(text), [set[int]() for _ in tokens(raw)], 0
    for source, became in zip(_owners(raw), label(raw, text), strict=False):
        start, end = end, end + len(became)
        if source is not None:
            found[source].update(owner for owner in owners[start:end] if owner is not None)
    return [sorted(numbers) for numbers in found]


def _owners(text: str) -> list[int | None]:
    """The number of the token that each character is in, or None for a space."""
    owners: list[int | None] = []
    count = 0
    for piece in pieces(text):
        owners += [None if piece.isspace() else count] * len(piece)
        count += not piece.isspace()
    return owners


def _scores(counts: Counter[tuple[str, str]]) -> dict[str, Scores]:
    def over(*groups: str) -> Scores:
        raw, accurate, reference, errors, missed = (
            sum(counts[group, name] for group in groups)
            for name in ("raw", "accurate", "reference", "errors", "missed")
        )
        return Scores(
            words=raw,
            word_error_rate=_percent(errors, reference),
            correct_rate=_percent(reference - missed, reference),
            accuracy=_percent(accurate, raw),
        )

    return {"all": over(*_GROUPS), "seen": over("seen"), "unseen": over("unseen")}


def _percent(part: int, whole: int) -> float | None:
    return 100 * part / whole if whole else None
