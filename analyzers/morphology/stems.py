"""An entry's forms as stems, each of a class that says which affixes it takes."""

import functools
import re
from collections.abc import Sequence

from byear.analyzers.forms import Form
from byear.analyzers.morphology.grammar import PREFIX, SUFFIX, Grammar, StemRule

#: Forms of these kinds are dear already. They get a class, but no stems are made from them.
_LEFT_AS_THEY_ARE = ("word", "accent")
#: The most stems of one entry, which bounds the work on one with very many forms, or on rules that multiply.
_MOST_STEMS = 5000
#: A rule, the number of the class that it makes or 0, and the later rules that take what it makes.
_Step = tuple[StemRule, int, list["_Step"]]
_Stems = dict[tuple[str, str, int], Form]


class Stemmer:
    """Applies a grammar's stem rules."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar
        free = {(chain.word_class, chain.side) for chain in grammar.chains if not chain.affixes}
        #: The classes whose stems are also words.
        self._free = {n for n in grammar.classes.values() if (n, PREFIX) in free and (n, SUFFIX) in free}
        self._steps = functools.cache(self._steps_from)

    def _steps_from(self, label: str, listed: bool, first: int = 0) -> list[_Step]:
        return [
            (rule, self._grammar.classes.get(rule.target, 0), self._steps(rule.target, listed, place + 1))
            for place, rule in enumerate(self._grammar.rules[first:], first)
            if label in rule.sources and not (listed and rule.unless_listed)
        ]

    def stems(self, forms: Sequence[Form], part: str) -> list[Form]:
        """The forms of an entry with this part of speech, and their stems. The first form stays first.

        A form that is a word of some class takes that class. An inflection that stems were made of is left to them.
        """
        listed = [form.cost for form in forms if form.kind == "inflection"]
        stems: _Stems = {}
        kept, head = [], forms[0].phones if forms else ""
        for form in forms:
            if form.kind != "inflection":
                _apply(self._steps(part, bool(listed)), *form[:4], head, stems)
                kept.append(form)
                continue
            cost = form.cost - min(listed)  # the rules say what a listed inflection costs
            if not _apply(self._steps(f"listed-{part}", True), *form[:2], cost, form.kind, head, stems):
                kept.append(form)
        words = {stem[:3]: key for key, stem in reversed(stems.items()) if key[2] in self._free}
        return [*(stems.pop(words.pop(form[:3])) if form[:3] in words else form for form in kept), *stems.values()]


def _apply(steps: list[_Step], letters: str, phones: str, cost: float, kind: str, head: str, stems: _Stems) -> bool:
    """Add what some rules, and those after them, make of a form, given the phones of its entry's headword.

    Says whether they made anything.
    """
    made = False
    for rule, number, later in steps:
        if not (spelling := rule.letters[0].search(letters)) or not (sound := rule.phones[0].search(phones)):
            continue
        written, said = _replaced(spelling, rule.letters[1]), _replaced(sound, rule.phones[1])
        if (
            not written
            or (rule.paired and not rule.paired.search(f"{head} {phones}"))
            or len(stems) >= _MOST_STEMS
            or (kind in _LEFT_AS_THEY_ARE and (written, said) != (letters, phones))
        ):
            continue
        total, made_kind = cost + rule.cost, "guess" if rule.guess else kind
        if number:
            made, known = True, stems.get((written, said, number))
            if known is None or total < known.cost:
                stems[written, said, number] = Form(written, said, total, made_kind, number)
        if later:
            made |= _apply(later, written, said, total, made_kind, head, stems)
    return made


def _replaced(match: re.Match[str], replacement: str | None) -> str:
    if replacement is None:
        return match.string
    return match.string[: match.start()] + replacement.format(*match.groups("")) + match.string[match.end() :]
