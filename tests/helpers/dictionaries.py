"""Small model-written dictionaries for the rankers' tests."""

import byear
from byear.analyzers.analyzer import Analyzer
from byear.analyzers.languages.pack import Pack
from byear.queries.stores.embedded import EmbeddedStore
from byear.queries.training.corpus import Corpus

ARABIC = [
    "تَضْخِيم",
    "تَنْظِيم",
    "تَقْدِيم",
    "كِتَاب",
    "كَاتِب",
    "قَلْب",
    "كَلْب",
    "صَبَاح",
    "سَلَام",
    "مَدْرَسَة",
    "حَلِيب",
    "خُبْز",
    "طَرِيق",
    "شَمْس",
    "عَيْن",
    "أُسْتَاذ",
    "قَمَر",
]
ENGLISH = [
    "phone",
    "tone",
    "bone",
    "necessary",
    "enough",
    "rough",
    "love",
    "rub",
    "rice",
    "library",
    "knife",
    "wife",
    "any",
    "many",
    "receive",
    "separate",
]


def build(folder, words, **options):
    entries = [word if isinstance(word, byear.Entry) else byear.Entry(str(n), word) for n, word in enumerate(words)]
    byear.build(entries, folder / "test.byear", frequencies="none", **options)
    return folder / "test.byear"


def costs(path, query, **options):
    """The cost of each headword, best first."""
    with byear.open(path, **options) as index:
        return {hit.headword: hit.cost for hit in index.search(query, 50, exhaustive=True)}


def best(path, query, **options):
    with byear.open(path, **options) as index:
        return index.search(query, 1)[0].headword


def corpus(path, pairs):
    store = EmbeddedStore(path)
    return Corpus.of(store, Analyzer(Pack(store.description.pack)), pairs)
