import random

import numpy as np
import pytest

from byear.analyzers.phonetics import pronouncing
from byear.analyzers.phonetics.accents.phones import ENGLISH
from byear.analyzers.phonetics.pronouncing.lexicon import Lexicon, LexiconRow
from byear.analyzers.phonetics.pronouncing.ngram import LetterToPhone
from byear.analyzers.phonetics.pronouncing.pronouncer import DATA
from byear.support.errors import InputError, StoreError
from tools.lexicon import rebuild, save


@pytest.fixture(scope="module")
def english():
    return pronouncing.load("en")


def spaced(pronunciations):
    return [" ".join(phones) for phones in pronunciations]


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("read", ["ɹ ɛ d", "ɹ i d"]),
        ("colonel", ["k ɝ n ə l"]),
        ("Judge", ["dʒ ʌ dʒ"]),
        ("naïve", ["n a ɪ i v"]),
        ("can’t", ["k æ n t"]),
        ("snorp", ["s n ɔ ɹ p"]),
        ("snorp-eye 2", ["s n ɔ ɹ p a ɪ"]),
        ("", []),
        ("كتاب 12", []),
    ],
)
def test_pronounce(english, word, expected):
    assert spaced(english.pronounce(word)) == expected


def test_unknown_language():
    with pytest.raises(InputError, match="choose from de, en"):
        pronouncing.load("../en")


def test_predictions_are_ranked_probabilities_over_english_phones(english):
    rng = random.Random(0)
    for length in [*range(1, 15)] * 10 + [200]:
        word = "".join(rng.choices("aeioubcdfghklmnprstxy'", k=length))
        predictions = english.predict(word, 4)
        probabilities = [probability for _, probability in predictions]
        assert probabilities == sorted(probabilities, reverse=True)
        assert all(probability > 0 for probability in probabilities) and sum(probabilities) < 1 + 1e-9
        assert len({phones for phones, _ in predictions}) == len(predictions) <= 4
        assert {phone for phones, _ in predictions for phone in phones} <= ENGLISH


def test_letters_are_tied_to_their_phones():
    aligned = {row.word: row.chunks for row in Lexicon.read(DATA / "en.npz").rows() if row.teaches}
    assert spaced(aligned["box"]) == ["b", "ɑ", "k s"]
    assert spaced(aligned["knife"]) == ["", "n", "a ɪ", "f", ""]
    assert all(len(word) == len(chunks) for word, chunks in aligned.items())


def plain_vote(rows, word, at, contexts):
    """The model as the paper states it, by counting every context."""
    sides = [(left, right) for left in range(5) for right in range(5)]
    padded, found = f" {word} ", []
    for left, right in sorted(sides, key=lambda s: (-sum(s), -min(s), -s[1])):
        if left > at + 1 or at + 1 + right >= len(padded):
            continue
        context = padded[at + 1 - left : at + 2 + right]
        seen = [
            chunk
            for row in rows
            for i, chunk in enumerate(row.chunks)
            if i + 1 >= left and f" {row.word} "[i + 1 - left : i + 2 + right] == context
        ]
        found += [seen] if seen else []
    votes = {}
    for rank, seen in enumerate(found[:contexts]):
        for chunk in seen:
            votes[chunk] = votes.get(chunk, 0) + (1 - 0.01 * rank) / len(seen)
    return max(votes.values()) / sum(votes.values())


@pytest.mark.parametrize("contexts", [1, 3])
def test_the_fast_model_agrees_with_a_plain_count(contexts):
    rng = random.Random(contexts)
    words = ["".join(rng.choices("abcd", k=rng.randint(1, 9))) for _ in range(60)]
    rows = [LexiconRow(word, tuple((rng.choice("xyz"),) for _ in word)) for word in words[:20]]
    model = LetterToPhone(Lexicon.from_rows(rows), contexts=contexts)
    for word in words[15:]:
        expected = np.prod([plain_vote(rows, word, at, contexts) for at in range(len(word))])
        assert model.predict(word, 2)[0][1] == pytest.approx(expected)


def test_rebuild_is_repeatable_and_keeps_every_pronunciation(tmp_path):
    onsets = {"b": "B", "t": "T", "m": "M", "p": "P", "d": "D", "s": "S", "n": "N", "f": "F", "l": "L"}
    lines = [f"{a}a{b} {onsets[a]} AE1 {onsets[b]}" for a in onsets for b in onsets]
    lines += ["mr M IH1 S T ER0 # short", "bat(2) B AH0 T", "bat(3) B AE2 T"]
    (tmp_path / "cmudict.dict").write_text("\n".join(lines))
    (tmp_path / "english-words.10").write_text("bat\nmad\nmr\n")
    (tmp_path / "english-words.95").write_text("sap\n")
    first, second = (rebuild(cmudict=tmp_path / "cmudict.dict", scowl=tmp_path, out=tmp_path / n) for n in "12")
    assert first.read_bytes() == second.read_bytes()
    rebuilt = pronouncing.Pronouncer(Lexicon.read(first))
    assert spaced(rebuilt.lookup("bat")) == ["b æ t", "b ə t"]
    assert spaced(rebuilt.lookup("mr")) == ["m ɪ s t ɚ"]
    assert [row.word for row in Lexicon.read(first).rows() if row.teaches] == ["bat", "mad"]
    assert spaced(rebuilt.pronounce("tamb")) == ["t æ m b"]


def test_a_damaged_or_newer_lexicon_says_so(tmp_path, monkeypatch):
    path = tmp_path / "x.npz"
    with monkeypatch.context() as patch:
        patch.setattr("tools.lexicon.FORMAT_VERSION", 99)
        save(Lexicon.from_rows([LexiconRow("a", (("ə",),))]), path)
    with pytest.raises(StoreError, match="newer"):
        Lexicon.read(path)
    path.write_bytes(path.read_bytes()[:200])
    with pytest.raises(StoreError, match="damaged"):
        Lexicon.read(path)
