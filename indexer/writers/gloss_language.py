"""What wordfreq and simplemma know of a language that glosses are written in. Only a build reads them."""

import functools
import itertools
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from byear.analyzers.english_variants import american_spellings, singulars

#: Zipf frequencies, in tenths. Rarer words are passed over, and commoner ones are real even if no table has them.
#: The commonest misspellings of English come a little below the second figure.
_RAREST, _SURELY_REAL = 20, 33
#: Two spellings of one word differ in frequency by at most this many tenths.
_SPELLINGS_APART = 18
#: Untagged glosses are taken for English unless they have this many words, and less than this share is English.
_ENOUGH_WORDS, _ENOUGH_KNOWN = 10, 0.5
#: These languages give every noun a capital, so there a capital is no sign of a name.
_CAPITAL_NOUNS = ("de", "lb")
#: The codes under which wordfreq and simplemma have some languages.
_IN_WORDFREQ = {"no": "nb", "tl": "fil", "hr": "sh", "bs": "sh", "sr": "sh"}
_IN_SIMPLEMMA = {"no": "nb", "fil": "tl", "hr": "hbs", "bs": "hbs", "sr": "hbs", "sh": "hbs"}


class GlossLanguage(NamedTuple):
    """The words of one language, in lower case. Any part may be empty."""

    #: Each word's Zipf frequency, in tenths.
    tenths: dict[str, int]
    #: The words that are no misspellings, and those of them that are no names either.
    real: frozenset[str]
    ordinary: frozenset[str]
    #: Pairs of a form and its lemma, and of two spellings of a word.
    inflections: list[tuple[str, str]]
    spellings: list[tuple[str, str]]


@functools.lru_cache(maxsize=2)
def gloss_language(code: str) -> GlossLanguage:
    """What is known of the language with a code."""
    if len(code) == 3 and code.isalpha():
        import langcodes

        code = langcodes.standardize_tag(code)
    tenths, table = dict(_frequencies(_IN_WORDFREQ.get(code, code), "best")), _lemmas(_IN_SIMPLEMMA.get(code, code))
    real, ordinary, inflections = {word for word, own in tenths.items() if own >= _SURELY_REAL}, set(), []
    for word in tenths or table:
        if lemma := table.get(word) or table.get(word.capitalize()):
            real.add(word)
            if lemma.islower() or code in _CAPITAL_NOUNS:
                ordinary.add(word)
                if (lemma := lemma.casefold()) != word:
                    inflections.append((word.casefold(), lemma))
    spellings = []
    if code == "en":
        inflections += [(word, one) for word in ordinary for one in singulars(word) if one in ordinary]
        spellings = [
            (word, other)
            for word in ordinary
            for other in american_spellings(word)
            if other in real and abs(tenths[word] - tenths[other]) <= _SPELLINGS_APART
        ]
    return GlossLanguage(tenths, frozenset(real if table else tenths), frozenset(ordinary), inflections, spellings)


def guessed_language(words: Counter[str]) -> str:
    """The code of the language of some untagged glosses, from the uses of their words, or "" if none fits."""
    import wordfreq

    def known(code: str) -> float:
        return sum(words.get(word, 0) for word, _ in _frequencies(code, "small")) / words.total()

    if len(words) < _ENOUGH_WORDS or known("en") >= _ENOUGH_KNOWN:
        return "en"
    share, code = max((known(code), code) for code in wordfreq.available_languages("small"))
    return code if share >= _ENOUGH_KNOWN else ""


def _frequencies(code: str, size: str) -> Iterator[tuple[str, int]]:
    """Words with their Zipf frequencies in tenths. wordfreq's bands go down from a Zipf of 9 in hundredths."""
    import wordfreq

    path = wordfreq.available_languages(size).get(code)
    for band, words in enumerate(wordfreq.read_cBpack(path)[: 901 - 10 * _RAREST] if path else ()):
        yield from zip(filter(_is_one_word, words), itertools.repeat(round(90 - band / 10)))


def _is_one_word(text: str) -> bool:
    return text.isalpha() or not text.isascii()


def _lemmas(code: str) -> Mapping[str, str]:
    """simplemma's table of forms. A build does without it if the language, or simplemma itself, is not there."""
    try:
        from simplemma.strategies import DefaultDictionaryFactory

        return DefaultDictionaryFactory(cache_max_size=0).get_dictionary(code)
    except (ImportError, ValueError):
        return {}
