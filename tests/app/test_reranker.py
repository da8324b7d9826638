import asyncio
import gc
import math
import multiprocessing
import pickle
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
from helpers.words import ARABIC

import byear

WORDS = [entry.headword for entry in ARABIC]
RERANKER = byear.Reranker("ar")


@pytest.mark.parametrize(
    ("wrap", "key"),
    [
        (str, None),
        (lambda word: byear.Entry("1", word), None),
        (lambda word: {"title": word}, None),
        (lambda word: {"lemma": word}, "lemma"),
        (lambda word: (7, word), lambda row: row[1]),
        (lambda word: SimpleNamespace(lemma=word), "lemma"),
        (lambda word: {"_id": "1", "_source": {"headword": word}}, None),
        (lambda word: {"_id": "1", "_source": {"form": {"ar": word}}}, "form.ar"),
    ],
)
def test_the_callers_objects_come_back(wrap, key):
    rows = [wrap(word) for word in WORDS]
    hits = RERANKER.rerank("tad5eem", iter(rows), key=key)
    assert hits[0].item is rows[0]
    assert (hits[0].headword, hits[0].explanation) == (WORDS[0], "d heard for ض")
    assert sorted(map(id, rows)) == sorted(id(hit.item) for hit in hits)


def test_it_agrees_with_an_index(arabic):
    for query in ("tabheem", "سمع", "al-kitab"):
        assert RERANKER.rerank(query, ARABIC, 10) == arabic.search(query, exhaustive=True)


def test_nothing_is_dropped_and_ties_keep_their_order():
    rows = [{"n": number, "word": word} for number, word in enumerate(["???", "كلب", "", "كلب"])]
    hits = RERANKER.rerank("kalb", rows)
    assert [(hit.item["n"], math.isinf(hit.cost)) for hit in hits] == [(1, False), (3, False), (0, True), (2, True)]
    assert RERANKER.rerank("kalb", []) == RERANKER.rerank("", rows) == []


def test_frequency():
    rows = [("كَلْب", 1), ("قَلْب", 10**6)]
    assert RERANKER.rerank("kalb", rows, key=lambda row: row[0])[0].item == rows[0]
    assert RERANKER.rerank("kalb", rows, key=lambda row: row[0], frequency=lambda row: row[1])[0].item == rows[1]


@pytest.mark.parametrize(
    ("query", "candidates", "message"),
    [
        ("a", [{"id": 1}], "candidate 0.*key="),
        ("a", "abc", "must be a list"),
        (None, ["a"], "must be text"),
        ("a", ["a"] * 10_001, "limit"),
    ],
)
def test_refusals(query, candidates, message):
    with pytest.raises(byear.InputError, match=message):
        RERANKER.rerank(query, candidates)


@pytest.mark.parametrize("size", [0, 5])
def test_the_cache_is_bounded(size):
    class Text(str):
        pass

    reranker, texts = byear.Reranker("ar", cache_size=size), [Text(word) for word in WORDS]
    watched = [weakref.ref(text) for text in texts]
    assert reranker.rerank("kitab", texts) == RERANKER.rerank("kitab", WORDS)
    del texts
    gc.collect()
    assert sum(text() is not None for text in watched) == size


def test_confidence(arabic):
    assert arabic.search("كتاب")[0].confidence == 1
    assert arabic.search("mustashfa")[0].confidence > 0.9
    assert all(hit.confidence < 0.1 for query in ("xqzzv", "pppvvv", "ضظغثق") for hit in arabic.search(query))
    assert arabic.search("kalb", 1)[0].confidence == arabic.search("kalb", 40)[0].confidence < 0.95


@pytest.mark.parametrize(
    ("query", "word", "explanation"),
    [
        ("kitaab", "كِتاب", "sounds as typed"),
        ("hubz", "خُبْز", "h heard for خ"),
        ("arabi", "عَرَبِيّ", "ع not heard"),
        ("kolb", "كَلْب", "o heard for /a/"),
        ("تدخيم", "تَضْخِيم", "د heard for ض"),
        ("al-kitab", "كِتاب", "the + كِتاب"),
        ("kitaaaab", "كِتاب", "read as kitaab"),
        ("kitab", "كِتاب الصَّلاة", "through one of its words"),
        ("كتاب", "كِتاب", "exact match"),
    ],
)
def test_explanations(query, word, explanation):
    assert RERANKER.rerank(query, [word])[0].explanation == explanation


def test_edits_spell_out_both_sides():
    (hit,) = RERANKER.rerank("mudaris", ["مُدَرِّس"])
    for field, whole in (("letters", "مدرس"), ("phones", "mudarris")):
        edits = [edit for edit in hit.edits if edit.field == field]
        assert ("".join(e.intended for e in edits), "".join(e.typed for e in edits)) == (whole, "mudaris")


QUERIES = ["kitab", "تدخيم", "7abib", "/qalb/", "shams"] * 20


def test_sharing_between_threads(arabic_path):
    index, reranker = byear.open(arabic_path), byear.Reranker("ar", cache_size=7)

    def work(query):
        return index.search(query), reranker.rerank(query, WORDS, 3)

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(work, QUERIES)) == list(map(work, QUERIES))


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_sharing_across_a_fork(arabic):
    def work():
        return [hits[0].id for hits in arabic.search_many(QUERIES, threads=2)], RERANKER.rerank("kalb", WORDS)[0].item

    context, expected = multiprocessing.get_context("fork"), work()
    results = context.Queue()
    child = context.Process(target=lambda: results.put(work()))
    child.start()
    assert results.get(timeout=60) == expected
    child.join()


def test_async_calls_leave_the_loop_free(arabic):
    loop_ran = threading.Event()

    def key(word):
        assert loop_ran.wait(30)
        return word

    async def main():
        asyncio.get_running_loop().call_later(0.01, loop_ran.set)
        return await RERANKER.rerank_async("kalb", WORDS, key=key), await arabic.search_async("kalb")

    assert asyncio.run(main()) == (RERANKER.rerank("kalb", WORDS), arabic.search("kalb"))


def test_entries_take_lists_and_plain_glosses_but_not_a_bare_text():
    assert byear.Entry("1", "cat", ["pet"], variants=["kat"]) == byear.Entry(
        "1", "cat", (byear.Gloss("pet"),), variants=("kat",)
    )
    for fields in (
        {"variants": "kat"},
        {"glosses": "pet"},
        {"glosses": byear.Gloss("pet")},
        {"spellings": [3]},
        {"frequency": "3"},
    ):
        with pytest.raises(byear.InputError, match=f"entry '1': its {next(iter(fields))}"):
            byear.Entry("1", "cat", **fields)
    with pytest.raises(byear.InputError, match="candidate 0 has 'often'"):
        RERANKER.rerank("kalb", WORDS, frequency=lambda _: "often")


@pytest.mark.parametrize(
    ("language", "query", "words"),
    [
        ("en", "/sit/", ["seat", "sit"]),
        ("en", "/bɜːd/", ["bird", "bed", "bud"]),
        ("en", "/biːt/", ["beat", "bit", "but"]),
        ("en", "c++", ["C++", "C", "C#"]),
        ("ar", "3ين", ["عَيْن", "بَيْن"]),
        ("ar", "2020", ["العام 2020", "أَلَم"]),
        ("ar", "قَدَم", [byear.Entry("1", "قدم", spellings=["قَدَم"]), byear.Entry("2", "قدم", spellings=["قَدَمَ"])]),
    ],
)
def test_the_first_word_wins_from_last_place(language, query, words):
    assert byear.Reranker(language).rerank(query, words[::-1])[0].item == words[0]


def test_a_spelling_by_ear_is_explained_by_ear():
    (hit,) = byear.Reranker("en").rerank("nolij", ["knowledge"])
    assert hit.explanation == "sounds as typed"
    assert hit.confidence > 0.1, "below this, a site treats the query as noise"


def test_fields_by_position_and_rows_without_text():
    hits = RERANKER.rerank("kalb", [(None, 5), ("كَلْب", 1), ("قَلْب", 10**6)], key=0, frequency=1)
    assert [hit.item[0] for hit in hits] == ["قَلْب", "كَلْب", None]


def test_hits_can_be_pickled(arabic):
    hits = arabic.search("tadheem")
    copies = pickle.loads(pickle.dumps(hits))
    assert [hit.to_dict(explain=True) for hit in copies] == [hit.to_dict(explain=True) for hit in hits]
