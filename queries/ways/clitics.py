"""Tell the short words that a listener writes apart, but that the language joins to the next word, such as "el"."""

import weakref
from collections import Counter

from byear.analyzers.forms import Form
from byear.analyzers.morphology.grammar import PREFIX
from byear.plugin_config import packing
from byear.queries.scoring.scoring import Scoring
from byear.queries.tuning import Phrase
from byear.support.memo import Memo

_LONGEST, _REMEMBERED = 5, 1 << 12
_known: weakref.WeakKeyDictionary[Scoring, Memo[str, bool]] = weakref.WeakKeyDictionary()


def leans_on(scoring: Scoring, word: str, following: str) -> bool:
    """Whether a typed word sounds like a proclitic of the one that follows."""
    if not scoring.grammar or len(word) > _LONGEST:
        return False
    scoring, query = scoring.base or scoring, scoring.analyzer.query
    if scoring not in _known:
        _known[scoring] = _recogniser(weakref.proxy(scoring))
    # The two together may have other readings, as "ash shams" has with its assimilated article.
    rest = "".join(text for text, _ in query(following).readings[:1])
    starts = (text.removesuffix(rest) for text, _ in query(f"{word} {following}").readings if text.endswith(rest))
    return any(_known[scoring][start] for start in starts if 0 < len(start) <= _LONGEST)


def _recogniser(scoring: Scoring) -> Memo[str, bool]:
    """A proclitic is a common prefix that many kinds of word take."""
    grammar = scoring.grammar
    assert grammar
    prefixes = (chain for chain in grammar.chains if chain.side == PREFIX and 0 < chain.cost <= Phrase.clitic_chain)
    hosts = Counter(form for form, _ in {(Form(own.letters, own.phones), own.word_class) for own in prefixes})
    packed = [packing.encode([form], 0) for form, count in sorted(hosts.items()) if 3 * count > len(grammar.classes)]

    def is_clitic(text: str) -> bool:
        query = scoring.analyzer.query(text)
        most = Phrase.clitic_misheard * scoring.scorer(query).calibration.temperature
        return any(cost <= most for cost, _ in scoring.score(query, packed, 1))

    return Memo(is_clitic, _REMEMBERED)
