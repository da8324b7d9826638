"""Tell the short words that a listener writes apart, but that the language joins to the next word, such as "el"."""

import itertools
import weakref
from collections import Counter
from collections.abc import Sequence

from byear.analyzers.forms import Form
from byear.analyzers.morphology.grammar import PREFIX, Grammar
from byear.analyzers.morphology.parts_of_speech import part_of_speech
from byear.plugin_config import packing
from byear.plugin_config.document import HEADWORD, main_part_of_speech
from byear.queries.request import Request
from byear.queries.scoring.scoring import Scoring
from byear.queries.stores.store import Store
from byear.queries.tuning import Phrase
from byear.queries.ways import word

_LONGEST, _REMEMBERED = 5, 1 << 12
#: For each grammar, the packed forms of its proclitics. For each store, whether a text is one under some ranker.
_proclitics: weakref.WeakKeyDictionary[Grammar, list[str]] = weakref.WeakKeyDictionary()
_known: weakref.WeakKeyDictionary[Store, dict[tuple[str, str], bool]] = weakref.WeakKeyDictionary()


def leaning(scoring: Scoring, store: Store, typed: Sequence[str]) -> list[bool]:
    """For each typed word but the last, whether it sounds like a proclitic of the next."""
    return [
        len(first) <= _LONGEST and any(_is_clitic(scoring, store, text) for text in _readings(scoring, first, second))
        for first, second in itertools.pairwise(typed)
    ]


def _readings(scoring: Scoring, first: str, second: str) -> list[str]:
    """The readings that a word has before another. "ash" is also "al" before "shams", as the article assimilates."""
    query = scoring.analyzer.query
    rest = "".join(text for text, _ in query(second).readings[:1])
    return [text.removesuffix(rest) for text, _ in query(f"{first} {second}").readings if text.endswith(rest)]


def _is_clitic(scoring: Scoring, store: Store, text: str) -> bool:
    if not (scoring.grammar and 0 < len(text) <= _LONGEST):
        return False
    known, key = _known.setdefault(store, {}), (scoring.model.ranker, text)
    if (answer := known.get(key)) is None:
        if len(known) >= _REMEMBERED:
            known.clear()
        answer = known[key] = _sounds_like_one(scoring, store, text, _packed_proclitics(scoring.grammar))
    return answer


def _sounds_like_one(scoring: Scoring, store: Store, text: str, proclitics: list[str]) -> bool:
    """A text that is a good match for a function word of its own, such as "la", is taken for that word."""
    query = scoring.analyzer.query(text)
    unit = scoring.scorer(query).calibration.temperature
    if not any(cost <= Phrase.clitic_misheard * unit for cost, _ in scoring.score(query, proclitics, 1)):
        return False
    spellings = {packing.forms_of(packed)[0].letters for packed in proclitics}
    rivals = word.find(scoring, store, Request([query], 1))[0].rivals
    return not any(
        part_of_speech(main_part_of_speech(record)) == "particle"
        and scoring.analyzer.normaliser.letters(record[HEADWORD]) not in spellings
        for record in store.records([handle for cost, handle in rivals if cost < Phrase.function_word * unit])
    )


def _packed_proclitics(grammar: Grammar) -> list[str]:
    """A proclitic is a common prefix that many kinds of word take."""
    if grammar not in _proclitics:
        prefixes = (chain for chain in grammar.chains if chain.side == PREFIX and 0 < chain.cost <= Phrase.clitic_chain)
        hosts = Counter(form for form, _ in {(Form(own.letters, own.phones), own.word_class) for own in prefixes})
        common = sorted(form for form, count in hosts.items() if 3 * count > len(grammar.classes))
        _proclitics[grammar] = [packing.encode([form], 0) for form in common]
    return _proclitics[grammar]
