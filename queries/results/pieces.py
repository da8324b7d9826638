"""Cut the kernel's steps into the smallest pieces that line up, so that a fault covers no more than what is wrong."""

import functools
import itertools
import operator
from collections.abc import Callable, Iterable
from typing import Any

from byear.analyzers.phonetics import phones
from byear.plugin_config.embedded.trie import FIELD_NAMES
from byear.queries.results.usual_ways import UsualWays
from byear.queries.scoring.scoring import Step, Trace
from byear.support.memo import Memo

#: An `Edit` as `Hit.to_dict` gives it. A hit has dozens, which it shares with other hits, so they are never changed.
Piece = dict[str, Any]
INTENDED, TYPED, DIFFERS = map(operator.itemgetter, ("intended", "typed", "differs"))
#: What was meant, what was typed, and whether that is a fault.
_Cut = tuple[str, str, bool]

_REMEMBERED = 1 << 14
#: What a cut pays for each fault, and for each character in a fault that is not paired with one on the other side.
_FAULT, _UNPAIRED = 100, 10
#: Among equally good cuts, the one with the most pieces wins.
_PIECE = -1
#: Sounds that a word is whole without.
_FAINT = ("ʔ", phones.OPTIONAL_VOWEL)
#: Adds some tuples to a list, in less time than `itertools.chain` takes.
_joined = functools.partial(functools.reduce, operator.iadd)


class Cutter:
    """Gives the pieces of some steps. The same few thousand steps make up nearly every hit, so it remembers them."""

    def __init__(self, ways: UsualWays, typed_ipa: bool) -> None:
        self._ways, self._typed_ipa = ways, typed_ipa
        self._fine = Memo(self._find_fine, _REMEMBERED).__getitem__
        self._marked = Memo(self._find_marked, _REMEMBERED).__getitem__
        self._ending = Memo(self._find_ending, _REMEMBERED).__getitem__
        self._plain = Memo(self._find_plain, _REMEMBERED).__getitem__

    def fine(self, steps: Iterable[str]) -> list[Piece]:
        """A piece for each letter or phone, or for each group that is rightly typed as one."""
        return _joined(map(self._fine, steps), [])  # type: ignore[no-any-return]

    def plain(self, steps: Iterable[str]) -> list[Piece]:
        """The `fine` pieces, none of them marked."""
        return _joined(map(self._plain, steps), [])  # type: ignore[no-any-return]

    def marked(self, steps: Iterable[str]) -> list[Piece]:
        """The `fine` pieces, with the neighbouring faults of a step made one, as in "f typed for ph"."""
        return _joined(map(self._marked, steps), [])  # type: ignore[no-any-return]

    def leaves_untyped(self, trace: Trace) -> bool:
        """Whether the word goes on after the last thing typed, with more than silent letters.

        A word whose letters are all typed may lack one last sound, such as a vowel that is seldom said.
        """
        sounds = self._rest(trace.phones) if trace.phones else 1
        return sounds > 1 or (sounds == 1 and (not trace.letters or self._rest(trace.letters) > 0))

    def _rest(self, steps: list[str]) -> int:
        """How many symbols follow the last thing typed. It stops counting at two."""
        rest = 0
        for step in reversed(steps):
            untyped, has_typed = self._ending(step)
            rest += untyped
            if has_typed or rest > 1:
                break
        return rest

    def _find_ending(self, written_step: str) -> tuple[int, bool]:
        """How many of a step's symbols follow the last thing typed, and whether anything was typed."""
        pieces = self._fine(written_step)
        rest = list(itertools.takewhile(lambda piece: not piece["typed"], reversed(pieces)))
        return sum(piece["intended"] not in _FAINT for piece in rest), len(rest) < len(pieces)

    def _find_fine(self, written_step: str) -> tuple[Piece, ...]:
        step = Step.read(written_step)
        intended, typed, ways = step.intended.strip("^$"), step.typed.strip("^$"), self._ways
        right = ways.of_letters if not step.field else ways.of_ipa if self._typed_ipa else ways.of_sounds
        cuts = _best_cuts(intended, typed, right, by_ear=bool(step.field))[1]
        if step.field:
            as_typed = phones.decode if self._typed_ipa else str
            cuts = [(phones.decode(meant), as_typed(text), differs) for meant, text, differs in cuts]
        payer = next((place for place, cut in enumerate(cuts) if cut[2]), 0)
        field = FIELD_NAMES[step.field]
        return tuple(
            {"field": field, "intended": meant, "typed": text, "cost": step.cost * (place == payer), "differs": differs}
            for place, (meant, text, differs) in enumerate(cuts)
        )

    def _find_plain(self, written_step: str) -> tuple[Piece, ...]:
        return tuple(map(unmarked, self._fine(written_step)))

    def _find_marked(self, written_step: str) -> tuple[Piece, ...]:
        pieces: list[Piece] = []
        for differs, run in itertools.groupby(self._fine(written_step), DIFFERS):
            alike = list(run)
            pieces += [functools.reduce(_merged, alike)] if differs else alike
        return tuple(pieces)


def _best_cuts(
    intended: str, typed: str, right: Callable[[str], set[str]], by_ear: bool, before: str = ""
) -> tuple[int, list[_Cut]]:
    """The cuts of a step with the fewest faults, and what they pay. A step is a few symbols, so all cuts are tried.

    By ear, letters that stand for no sound are rather taken with a sound, so that sh for /s/ is one fault. A sound
    that repeats the one `before` it need not be typed again.
    """
    if not intended:
        differs = bool(typed) and typed not in right("")
        return differs * (_FAULT + 2 * _UNPAIRED * (1 + by_ear)), [("", typed, differs)] if typed else []
    if len(intended) == 1 and typed in right(intended):
        return _PIECE, [(intended, typed, False)]
    options = []
    for symbols, length in itertools.product(range(1, len(intended) + 1), range(len(typed), -1, -1)):
        meant, text = intended[:symbols], typed[:length]
        differs = not (text in right(meant) or (by_ear and not text and meant == before))
        if not (differs and symbols > 1):
            paid, rest = _best_cuts(intended[symbols:], typed[length:], right, by_ear, meant if text else "")
            unpaired = abs(length - 1) * _UNPAIRED * (1 if by_ear or not text else 3)
            options.append((paid + _PIECE + differs * (_FAULT + unpaired), [(meant, text, differs), *rest]))
    for length in () if by_ear else range(1, len(typed)):
        first, added = _best_cuts("", typed[:length], right, by_ear)
        paid, rest = _best_cuts(intended, typed[length:], right, by_ear)
        options.append((first + paid, added + rest))
    return min(options, key=operator.itemgetter(0))


def _merged(first: Piece, second: Piece) -> Piece:
    return first | {name: first[name] + second[name] for name in ("intended", "typed", "cost")}


def unmarked(piece: Piece) -> Piece:
    """The same piece as no fault."""
    return {**piece, "differs": False} if piece["differs"] else piece


def with_the_rest_unmarked(pieces: list[Piece]) -> list[Piece]:
    """What comes after the last thing typed is no fault in the start of a word."""
    end = len(pieces)
    while end and not pieces[end - 1]["typed"]:
        end -= 1
    return [*pieces[:end], *map(unmarked, pieces[end:])]
