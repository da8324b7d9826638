"""`byear.warm_up`."""

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics.pronouncing.lexicon import Lexicon, LexiconRow
from byear.analyzers.phonetics.pronouncing.ngram import LetterToPhone
from byear.index import Index
from byear.queries.pipeline import Pipeline
from byear.queries.scoring.model import Channel, Model, Scorer
from byear.reranker import Reranker, reranker_over
from byear.support.errors import InputError

#: A query of each style: plain, with a digit, in IPA, and in a script that is not Roman.
_QUERIES = ("ab", "a7", "/aːb/", "ابب")


def warm_up(*searchers: Index | Reranker) -> None:
    """Do now what the first search would do, so that no visitor waits for it. Call it as your program starts.

    It loads every search kernel, compiling those that are not cached. An `Index` or a `Reranker` that is given also
    lays out its costs.

    >>> warm_up(Reranker("ar"))
    """
    for searcher in searchers:
        if not isinstance(searcher, Index | Reranker):
            raise InputError(f"warm_up takes an Index or a Reranker, not {searcher!r}; give one, or nothing")
    least = Pipeline(Analyzer(Pack({"code": "und"})), Model("", "", {"roman": Scorer(Channel({}, 1, 1, 1))}))
    reranker_over(least, 0).rerank("a", ["b"])[0].to_dict(explain=True)
    LetterToPhone(Lexicon.from_rows([LexiconRow("a", (("a",),), True, True)])).best("a")
    for searcher in searchers:
        own = [entry.headword[:4] * 2 for entry in searcher.sample(1)] if isinstance(searcher, Index) else []
        for query in (*_QUERIES, *own):
            # No lexicon has this candidate, so it loads the letter-to-phone model of a language that has one.
            hits = searcher.search(query, 1) if isinstance(searcher, Index) else searcher.rerank(query, ["abzq"])
            for hit in hits:
                hit.to_dict(explain=True)
