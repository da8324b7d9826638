"""A vague key keeps only its commonest entries, and the others are still found."""

import itertools

import pytest

import byear
from byear import Entry
from byear.indexer.writers.cluster import crowding
from byear.plugin_config.cluster.connection import connect

VOWELS = ["َ", "ِ", "ُ", "َا", "ِي", "ُو"]
#: They all have one skeleton, and each is commoner than the last.
CROWD = [
    Entry(str(number), f"ك{first}ت{second}ب{third}", pos="particle", frequency=1.2**number)
    for number, (first, second, third) in enumerate(itertools.product(VOWELS, repeat=3), 1)
]
#: A shortlist is filled up with the first entries. These go before the rare one, so that only a key can find it.
OTHERS = [Entry(word, word, frequency=1) for word in map("".join, itertools.product("سشلمنرزفهج", repeat=3))]
RARE = Entry("rare", "كَعْتَب", pos="adverb", frequency=1)


@pytest.fixture(autouse=True)
def little_room(monkeypatch):
    monkeypatch.setattr(crowding, "ROOM", {name: dict.fromkeys(rooms, 20) for name, rooms in crowding.ROOM.items()})


def holders(target, field):
    with connect(target) as cluster:
        body = {"size": 1000, "query": {"term": {field: "^ktb"}}}
        return {hit["_id"] for hit in cluster.read(cluster.name, "_search", body)["hits"]["hits"]}


def test_the_commonest_keep_a_key_and_a_rare_word_is_found_by_its_closer_ones(cluster_target):
    byear.build([*CROWD, *OTHERS, RARE], cluster_target)
    assert holders(cluster_target, "byear.sounds") == {entry.id for entry in CROWD[-20:]}
    assert holders(cluster_target, "crowded.sounds") == {entry.id for entry in [*CROWD[:-20], RARE]}
    with byear.open(cluster_target) as index:
        assert index.sample(3)[0] == CROWD[0]
        for query in ("ka3tab", "k3teb", "ka3tam"):
            assert "rare" in [hit.id for hit in index.search(query, 200)]
        assert "rare" not in [hit.id for hit in index.search("kootooboo", 300)]
        assert [hit.id for hit in index.search("kootooboo", pos="adverb")] == ["rare"]
    with byear.open(cluster_target, prior=False) as index:
        assert "rare" in [hit.id for hit in index.search("kootooboo", 300)]


def test_without_counts_every_entry_keeps_its_keys(cluster_target):
    byear.build(CROWD, cluster_target, frequencies="none")
    assert len(holders(cluster_target, "byear.sounds")) == len(CROWD)
