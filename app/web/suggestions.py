"""Example queries made from the dictionary at hand: everyday words, written as a listener might write them."""

import itertools
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from byear.analyzers.forms import Form
from byear.analyzers.morphology.grammar import PREFIX, SUFFIX, Grammar
from byear.edition import Edition
from byear.index import Index
from byear.queries.evaluation.listener import Listener
from byear.queries.results.hit import Hit
from byear.support.errors import LimitError
from byear.support.limits import MAX_QUERY_LENGTH
from byear.web.everyday import Everyday, everyday_words

#: How many entries are read in search of everyday words.
_FILE_ENTRIES, _CLUSTER_ENTRIES = 300_000, 40_000
#: Plain words to offer; the words that are tried for each example; and the affixes that are tried on each word.
_PLAIN_WORDS, _TRIES, _AFFIX_TRIES = 4, 20, 4
_SHORTEST = 4


class Suggestion(NamedTuple):
    """A query, and what it finds."""

    query: str
    gloss: str = ""
    #: "word", "inflected", "phrase" or "meaning".
    kind: str = "word"


def choose_examples(index: Index, edition: Edition) -> list[Suggestion]:
    """Words in different styles, an inflected word, a phrase and a meaning. Each was tried, and finds its words."""
    most = _FILE_ENTRIES if index.info()["store"] == "embedded" else _CLUSTER_ENTRIES
    words, conjunction = everyday_words(itertools.islice(edition.store.documents(), most), index.language)
    listener = Listener(edition.analyzer.pack)
    chooser = _Chooser(index, listener, words)
    styles = [listener.in_letters, listener.with_digits, listener.misheard, listener.in_ipa]
    inflected = chooser.first(chooser.inflected(edition.store.grammar)) if edition.store.grammar else []
    plain: list[Suggestion] = []
    for style in [*styles, listener.in_letters, listener.in_letters]:
        if len(plain) < _PLAIN_WORDS:
            plain += chooser.first(chooser.plain(style))
    phrase = chooser.first(chooser.phrases(conjunction))
    meaning = chooser.first(chooser.meanings()) if edition.has_meanings else []
    plain = plain or [Suggestion(word.headword, word.gloss) for word in words[:_PLAIN_WORDS]]
    return [*plain, *inflected, *phrase, *meaning]


#: An example that works, and the words that it uses up.
_Tried = tuple[Suggestion, list[Everyday]]


class _Chooser:
    """Tries examples on the index. A word is used again only when no other will do."""

    def __init__(self, index: Index, listener: Listener, words: list[Everyday]) -> None:
        self._index, self._listener, self._given = index, listener, set[str]()
        self._words = sorted(words, key=lambda word: len(word.form.phones) < _SHORTEST)[:_TRIES]

    def first(self, tried: Iterable[_Tried]) -> list[Suggestion]:
        for example, used in tried:
            if example.query not in self._given:
                self._given.add(example.query)
                self._words = [word for word in self._words if word not in used] + used
                return [example]
        return []

    def _hit(self, query: str, word: Everyday) -> Hit | None:
        """The query's first hit on the page, if that is the whole of the word."""
        try:
            answer = self._index.answer(query, 1)
        except LimitError:
            return None
        return answer.hits[0] if answer.reading == "word" and answer.hits[0].id == word.id else None

    def plain(self, style: Callable[[Form], str]) -> Iterator[_Tried]:
        for word in self._words:
            hit = self._hit(query := style(word.form), word)
            if hit and not hit.exact and not hit.built:
                yield Suggestion(query, word.gloss), [word]

    def inflected(self, grammar: Grammar) -> Iterator[_Tried]:
        single = [chain for chain in grammar.chains if len(chain.affixes) == 1 and chain.affixes[0].meaning]
        # An affix that can stand outside many others, as a pronoun can, suits any word of its class.
        chains = sorted((chain for chain in grammar.chains if chain.affixes), key=lambda chain: len(chain.affixes))
        reach = {chain.affixes[0 if chain.side == PREFIX else -1]: len(chain.affixes) for chain in chains}
        single.sort(key=lambda chain: (-reach[chain.affixes[0]], chain.cost))
        # A suffix disguises a word more than an article does.
        for side, word in itertools.product((SUFFIX, PREFIX), self._words):
            letters, sounds, *_, word_class = word.form
            for chain in [c for c in single if (c.word_class, c.side) == (word_class, side)][:_AFFIX_TRIES]:
                said = chain.phones + sounds if side == PREFIX else sounds + chain.phones
                hit = self._hit(query := self._listener.in_letters(Form(letters, said)), word)
                if hit and chain.affixes[0].meaning in (affix.meaning for affix in hit.affixes):
                    yield Suggestion(query, hit.built.replace(word.headword, word.brief), "inflected"), [word]

    def phrases(self, conjunction: Everyday | None) -> Iterator[_Tried]:
        for first, last in itertools.pairwise(self._words):
            said = [word for word in (first, conjunction, last) if word]
            query = " ".join(self._listener.in_letters(word.form) for word in said)
            parts = self._index.answer(query, 1).words if len(query) <= MAX_QUERY_LENGTH else []
            found = [hit.id for part in parts for hit in part.hits]
            if len(found) > 1 and (found[0], found[-1]) == (first.id, last.id):
                gloss = (" " if conjunction else ", ").join(word.brief for word in said)
                yield Suggestion(query, gloss, "phrase"), [first, last]

    def meanings(self) -> Iterator[_Tried]:
        for word in self._words:
            hits = self._index.answer(word.gloss, 1).hits if word.gloss.isalpha() else []
            if hits and (hits[0].id, hits[0].by) == (word.id, "meaning"):
                yield Suggestion(word.gloss, word.headword, "meaning"), [word]
