"""Search by ear in an Elasticsearch or OpenSearch index of your own documents."""

import copy
import functools
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.entry import Entry
from byear.analyzers.languages.catalogue import load_pack
from byear.analyzers.languages.pack import Pack
from byear.analyzers.morphology.grammar import grammar_of
from byear.choices import choose_pipeline
from byear.indexer.expansion.expander import Expander
from byear.indexer.expansion.prior import wordfreq_code
from byear.indexer.writers.cluster.sources import search_fields
from byear.plugin_config.cluster.mappings import FIELD, SEARCH_FIELDS
from byear.plugin_config.description import Description
from byear.queries.scoring.scoring import Scoring
from byear.queries.scoring.stems import likely_stems
from byear.queries.stores.cluster.query import CandidateQuery
from byear.queries.ways.start import unfinished
from byear.support.atomic import StrPath
from byear.support.errors import InputError

_MAX_SIZE = 10_000


def cluster_mapping(*, field: str = FIELD) -> dict[str, Any]:
    """The mapping to merge into your index's, before any document has `cluster_fields`.

    >>> list(cluster_mapping(field="title_sounds")["properties"])
    ['title_sounds']
    """
    return {"properties": {_checked(field): {"properties": copy.deepcopy(SEARCH_FIELDS)}}}


def cluster_fields(word: str | Entry, language: StrPath, *, field: str = FIELD) -> dict[str, Any]:
    """The fields to add to a document, so that `cluster_query` finds it by a word or phrase.

    >>> cluster_fields("تَضْخِيم", "ar")["byear"]["ipa"][0]
    't a dˤ x iː m'
    """
    if not isinstance(word, str | Entry):
        raise InputError(f"the word must be text or a byear.Entry, not {type(word).__name__}")
    expander = _expander(os.fspath(language))
    document = expander.document(Entry("", word) if isinstance(word, str) else word)
    return {_checked(field): search_fields(expander.analyzer.normaliser, document)}


def cluster_query(
    word: str,
    language: StrPath,
    *,
    field: str = FIELD,
    size: int = 200,
    filter: Mapping[str, Any] | Iterable[Mapping[str, Any]] = (),
    prefix: bool = False,
) -> dict[str, Any]:
    """The body of a search for `size` candidates that pass your `filter` clauses. Order them with a `Reranker`.

    With `prefix`, words that only begin like `word` are candidates too. Give the `Reranker` the same.

    >>> cluster_query("tad5eem", "ar", filter={"term": {"level": 1}})["query"]["bool"]["filter"]
    [{'term': {'level': 1}}]
    """
    filters = [filter] if isinstance(filter, Mapping) else filter
    return query_under(_scoring(os.fspath(language)), word, field, size, prefix, filters)


def scoring_of(pack: Pack) -> Scoring:
    """The default ranker's scoring for a pack."""
    return choose_pipeline(Analyzer(pack), grammar_of(pack), None, None, None).scoring


def query_under(
    scoring: Scoring, word: str, field: str, size: int, prefix: bool, filters: Iterable[Any] = ()
) -> dict[str, Any]:
    """`cluster_query` under a scoring that is at hand. It asks for what each way would ask of byear's own index."""
    if type(size) is not int or not 1 <= size <= _MAX_SIZE:
        raise InputError(f"size is {size!r}; ask for 1 to {_MAX_SIZE} candidates")
    query, scorings = scoring.analyzer.query(word), [scoring, scoring.derived(unfinished)] if prefix else [scoring]
    ways = [CandidateQuery(own, _checked(field)).matching(query, likely_stems(own, query)) for own in scorings]
    wanted = {"dis_max": {"queries": ways}} if prefix else ways[0]
    return {"size": size, "track_total_hits": False, "query": {"bool": {"must": [wanted], "filter": list(filters)}}}


def _checked(field: str) -> str:
    if not isinstance(field, str) or not re.fullmatch(r"[^\W_][\w-]*(\.[\w-]+)*", field):
        raise InputError(f"{field!r} cannot name a field; use letters, digits, '_' and '-', starting with a letter")
    return field


@functools.lru_cache(maxsize=16)
def _expander(language: str) -> Expander:
    pack = load_pack(language)
    known = wordfreq_code(pack.code, Analyzer(pack))
    description = Description(pack.code, pack.data, "wordfreq" if known else "none")
    if pack.morphology:
        description.add_feature("stems")
    return Expander(description)


@functools.lru_cache(maxsize=16)
def _scoring(language: str) -> Scoring:
    return scoring_of(load_pack(language))
