"""Gather the vocabulary of a dictionary's glosses, which `plugin_config/vocabulary.py` describes."""

import heapq
import itertools
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from byear.analyzers.entry import Entry
from byear.analyzers.languages.catalogue import language_code
from byear.analyzers.meanings import meanings_of, stem
from byear.indexer.writers.gloss_language import GlossLanguage, gloss_language, guessed_language
from byear.plugin_config.vocabulary import VOCABULARY, VocabularyData

#: A language's tables take a second or so to read, so they are read only for the languages with the most words.
_MOST_LANGUAGES = 8
#: The most words of a meaning that can be completed, or typed without its spaces, and the most such meanings.
_LONGEST_MEANING, _LONGEST_COMPOUND, _MOST_MEANINGS = 4, 3, 100_000
#: Zipf frequencies, in tenths: what each further word takes from a meaning's, and the least of a well-known name.
_EACH_WORD, _WELL_KNOWN = 12, 35
_UNKNOWN = GlossLanguage({}, frozenset(), frozenset(), [], [])


class _GlossWords:
    """The words and short meanings of the glosses in one language."""

    def __init__(self) -> None:
        self.uses, self.lower_case, self.meanings = Counter[str](), set[str](), set[tuple[str, ...]]()

    def add(self, gloss: str) -> None:
        for words, aside in meanings_of(gloss):
            for word in words + aside:
                self.uses[word] += 1
                if word in gloss:
                    self.lower_case.add(word)
            if 1 < len(words) <= _LONGEST_MEANING:
                self.meanings.add(words)

    def is_name(self, word: str, known: GlossLanguage) -> bool:
        """Whether a word is a name that few would type as a meaning, as many are the headword in other letters."""
        if word in self.lower_case or word in known.ordinary or not known.tenths:
            return False
        return known.tenths.get(word, 0) < _WELL_KNOWN


def with_vocabulary(entries: Iterable[Entry], sections: dict[str, bytes]) -> Iterator[Entry]:
    """The same entries. Once the last has been taken, `sections` has their vocabulary."""
    by_tag: dict[str, _GlossWords] = defaultdict(_GlossWords)
    for entry in entries:
        for gloss in entry.glosses:
            by_tag[gloss.language and language_code(gloss.language)].add(gloss.text)
        yield entry
    if by_tag:
        sections[VOCABULARY] = _vocabulary(by_tag).section()


def _vocabulary(by_tag: dict[str, _GlossWords]) -> VocabularyData:
    texts, names, lexicon = Counter[str](), Counter[str](), Counter[str]()
    stems, inflections, spellings, compounds = set[str](), *(set[tuple[str, str]]() for _ in range(3))
    for place, (tag, own) in enumerate(sorted(by_tag.items(), key=lambda item: -len(item[1].uses))):
        words = own.uses
        known = gloss_language(tag or guessed_language(words)) if words and place < _MOST_LANGUAGES else _UNKNOWN
        own_stems, own_names = {stem(word, tag) for word in words}, {w for w in words if own.is_name(w, known)}
        stems |= own_stems
        for word in words:
            kept = names if word in own_names else texts
            kept[word] = max(kept[word], known.tenths.get(word, 0))
        for tenths, meaning in _commonest(filter(own_names.isdisjoint, own.meanings), known):
            texts[" ".join(meaning)] = tenths
            if len(meaning) <= _LONGEST_COMPOUND:
                compounds.add((stem("".join(meaning), tag), " ".join(meaning)))
        lexicon |= Counter({word: known.tenths[word] for word in known.real} if known.tenths else {})
        # A lemma leads to its forms only where no gloss has the lemma, or else "see" would find a saw.
        pairs = [(form, lemma) for form, lemma in known.inflections if lemma in words]
        pairs += [(lemma, form) for form, lemma in known.inflections if form in words and lemma not in words]
        inflections.update((typed, meant) for typed, meant in pairs if stem(typed, tag) != stem(meant, tag))
        both_ways = (pair for listed in known.spellings for pair in (listed, listed[::-1]))
        spellings.update((typed, meant) for typed, meant in both_ways if stem(meant, tag) in own_stems)
    bands = itertools.groupby(sorted(sorted(lexicon), key=lexicon.__getitem__), lexicon.__getitem__)
    return VocabularyData(
        sorted(by_tag),
        sorted(stems),
        in_order := sorted(texts),
        [texts[text] for text in in_order],
        sorted(names.items()),
        [(tenths, " ".join(band)) for tenths, band in bands],
        *map(sorted, (inflections, spellings, compounds)),
    )


def _commonest(meanings: Iterable[tuple[str, ...]], known: GlossLanguage) -> list[tuple[int, tuple[str, ...]]]:
    """Meanings of several words, with their frequencies as guessed from the rarest word of each."""
    guesses = (
        (min(known.tenths.get(w, 0) for w in words) - _EACH_WORD * (len(words) - 1), words) for words in meanings
    )
    return heapq.nlargest(_MOST_MEANINGS, list(guesses))
