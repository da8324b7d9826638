"""A trained model, and the way from raw lines through its stages to corrected pieces."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from byear.analyzers.corrector._chooser import Contest, LineHabits, WordChooser, candidates
from byear.analyzers.corrector._classifier import Classifier, Prediction
from byear.analyzers.corrector._text import STOP, is_word, pieces, protected, unstretch
from byear.analyzers.corrector._words import WordModel

METHODS = ("words", "basic", "ngrams", "cascade", "full")


class DraftLine(NamedTuple):
    """A line and its stop character, cut into pieces, with what the classifier made of each piece."""

    raw: list[str]
    corrected: list[str]
    #: For each word that the second stage may replace: its index among the pieces, and its offset in the prediction.
    open_words: dict[int, int]


@dataclass(frozen=True)
class CorrectorModel:
    method: str
    #: Every character of the training text.
    alphabet: frozenset[str]
    words: WordModel
    classifier: Classifier
    #: Missing when the method has none, or there was too little text to fit one.
    chooser: WordChooser | None = None

    def __post_init__(self) -> None:
        if self.method not in METHODS:
            raise ValueError("unknown method")

    def correct(self, lines: Sequence[str]) -> list[list[str]]:
        """For each line, what each of `pieces(line + STOP)` becomes."""
        drafts, prediction = self.draft([unstretch(line, self.alphabet, self.words.frequency) for line in lines])
        if self.chooser:
            found = list(self.contests(drafts, prediction, self.chooser.evidence.habits))
            if found:
                choices = self.chooser.choose([contest for _, _, contest in found], self.words)
                for (line, place, _), choice in zip(found, choices, strict=True):
                    drafts[line].corrected[place] = choice
        elif self.method not in ("basic", "ngrams"):
            for draft in drafts:
                for place in draft.open_words:
                    draft.corrected[place] = self.words.likeliest(draft.corrected[place])
        return [draft.corrected for draft in drafts]

    def draft(self, lines: Sequence[str]) -> tuple[list[DraftLine], Prediction]:
        """Apply the classifier's best labels to all that is not protected."""
        prediction = self.classifier.predict(lines)
        labels, drafts, end = prediction.labels, [], 0
        for line in lines:
            text = line + STOP
            fixed = {end + at for at in (protected(line, self.alphabet) if line.strip() else range(len(text)))}
            for at in fixed:
                labels[at] = text[at - end]
            draft = DraftLine(pieces(text), [], {})
            for place, piece in enumerate(draft.raw):
                start, end = end, end + len(piece)
                draft.corrected.append(labels[start] if end == start + 1 else "".join(labels[start:end]))
                if fixed and not fixed.isdisjoint(range(start, end)):
                    continue
                if piece == " ":
                    if self.method == "words" and place and draft.raw[place - 1] in self.words.joiners:
                        draft.corrected[place] = ""
                elif len(piece) > 1 or is_word(piece):
                    draft.open_words[place] = start
            drafts.append(draft)
        return drafts, prediction

    def contests(
        self, drafts: Sequence[DraftLine], prediction: Prediction, habits: LineHabits
    ) -> Iterator[tuple[int, int, Contest]]:
        """For each word with several candidates: the number of its line, its index in that line, and its contest."""
        ambiguous, settled = prediction.options.keys(), self.words.settled
        for number, (raw, corrected, open_words) in enumerate(drafts):
            style = None
            for place, offset in open_words.items():
                word = raw[place]
                if settled.get(word) == corrected[place]:
                    continue
                readings = self.words.readings.get(word)
                agreed = not readings or (len(readings) == 1 and corrected[place] in readings)
                if agreed and ambiguous.isdisjoint(range(offset, offset + len(word))):
                    continue
                rivals = candidates(word, offset, prediction, self.words)
                if len(rivals) > 1:
                    style = habits.of(raw) if style is None else style
                    previous = " ".join(corrected[max(place - 3, 0) : place]).split() or [STOP]
                    following = " ".join(corrected[place + 1 : place + 4]).split() or [STOP]
                    yield number, place, Contest(word, rivals, previous[-1], following[0], style)
