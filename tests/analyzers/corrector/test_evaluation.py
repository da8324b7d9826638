import pytest

from byear.analyzers.corrector import Corrector, Scores


@pytest.fixture(scope="module")
def corrector():
    return Corrector.train([("u go alot .", "you go a lot.")], method="words")


def test_punctuation_is_a_token_and_a_mark_is_part_of_its_word(corrector):
    text = 'كَتَب، "हिन्दी"!'
    assert corrector.evaluate([(text, 'كَتَب ، " हिन्दी " !')]).unchanged["all"].word_error_rate == 0
    # Each of the two words has a wrong mark, and there are four signs beside them.
    wrong = corrector.evaluate([('كُتُب، "हुन्दू"!', text)]).unchanged["all"]
    assert wrong.word_error_rate == pytest.approx(100 * 2 / 6)


def test_scores_worked_out_by_hand(corrector):
    report = corrector.evaluate([("u go alot", "you go a lot"), ("go hom now .", "go home now.")])
    assert report.unchanged["all"] == Scores(words=7, word_error_rate=50, correct_rate=50, accuracy=400 / 7)
    assert report.corrected["all"] == Scores(words=7, word_error_rate=12.5, correct_rate=87.5, accuracy=600 / 7)
    assert report.corrected["seen"] == Scores(words=5, word_error_rate=0, correct_rate=100, accuracy=100)
    assert report.corrected["unseen"] == Scores(words=2, word_error_rate=50, correct_rate=50, accuracy=50)
    assert (report.error_reduction, report.correct_words_changed) == (75, 0)


def test_an_extra_word_is_an_error_that_the_correct_rate_does_not_see(corrector):
    scores = corrector.evaluate([("go go home", "go home")]).unchanged["all"]
    assert (scores.word_error_rate, scores.correct_rate) == (50, 100)


def test_harm_to_correct_text_and_empty_groups(corrector):
    report = corrector.evaluate([("go u.", "go u.")])
    assert (report.error_reduction, report.correct_words_changed) == (None, 50)
    assert report.corrected["unseen"] == Scores(words=0, word_error_rate=None, correct_rate=None, accuracy=None)
