import pytest
from helpers.dialect import sentences

from byear.analyzers.corrector import Corrector
from byear.support.errors import InputError


@pytest.mark.parametrize("method", ["basic", "ngrams", "cascade", "full"])
def test_an_action_carries_over_to_an_unseen_word(chat_pairs, method):
    assert Corrector.train(chat_pairs, method=method).correct("she is cookin") == "she is cooking"


def test_a_correct_form_that_no_raw_sentence_has_is_kept(chat):
    assert chat.correct("you are going singing") == "you are going singing"


def test_the_word_model_alone_changes_only_words_that_it_has_seen(chat_pairs):
    corrector = Corrector.train([*chat_pairs, ("un kind", "unkind")], method="words")
    assert corrector.correct("u r cookin alot un well") == "you are cookin a lot unwell"


def test_a_rare_action_is_left_to_the_word_model():
    pairs = [("kat", "cat"), ("a dog", "a dog")]
    assert Corrector.train(pairs, method="ngrams").correct("kat") == "kat"
    assert Corrector.train(pairs, method="ngrams", min_count=1).correct("kat kot") == "cat cot"
    assert Corrector.train(pairs, method="cascade").correct("kat kot") == "cat kot"


def test_context_decides_between_two_corrections_of_one_word():
    pairs = [
        ("i want to", "i want to"),
        ("me to", "me too"),
        ("you want to", "you want to"),
        ("and me to", "and me too"),
    ]
    assert Corrector.train(pairs, method="ngrams").correct("and i want to\nyou me to") == "and i want to\nyou me too"


def test_the_stop_character_takes_an_insertion_but_not_on_a_blank_line():
    assert Corrector.train([("a b", "a b."), ("b a", "b a.")]).correct("a a\n\n \nb\n") == "a a.\n\n \nb.\n"


def test_the_chooser_beats_the_cascade_on_a_simulated_dialect(dialect):
    test = sentences(300, seed=2)
    full = dialect.evaluate(test)
    cascade = Corrector.train(sentences(700, seed=1), method="cascade").evaluate(test)
    assert full.error_reduction > cascade.error_reduction + 10 > 70
    assert full.correct_words_changed < 2


@pytest.mark.slow
def test_training_again_gives_the_same_file(dialect, tmp_path):
    dialect.save(tmp_path / "first")
    Corrector.train(iter(sentences(700, seed=1))).save(tmp_path / "second")
    assert (tmp_path / "first").read_bytes() == (tmp_path / "second").read_bytes()


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "pairs",
    [[("a", "a")], [("", "")], [("a", "a"), ("", "")], [("a", "a"), ("b", "")], [("a b", "a b"), ("a", "a")] * 9],
)
def test_degenerate_training_text_still_makes_a_model(pairs, tmp_path):
    Corrector.train(pairs).save(tmp_path / "model")
    assert Corrector.load(tmp_path / "model").correct("a z") == "a z"


@pytest.mark.parametrize(
    ("pairs", "options", "message"),
    [
        ([], {}, "no sentence pairs"),
        (["ab"], {}, "pair 1 is not two strings"),
        ([("a", "b"), ("a", None)], {}, "pair 2 is not two strings"),
        ([("a\nb", "c")], {}, "pair 1 has a line break"),
        ([("a", "b")], {"method": "svm"}, "choose from words"),
        ([("a", "b")], {"min_count": 0}, "1 or more"),
    ],
)
def test_bad_arguments(pairs, options, message):
    with pytest.raises(InputError, match=message):
        Corrector.train(pairs, **options)
