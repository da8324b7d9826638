import json

from byear.analyzers.phonetics.pronouncing import Pronouncer
from byear.analyzers.text import layouts as shipped_layouts
from tools import languages, layouts, pronouncers


def test_a_model_learns_its_pairs_and_keeps_english_readers_habits(tmp_path):
    words = [first + second for first in ("का", "मा", "ना", "ला") for second in "कमनल"]
    roman = str.maketrans({"क": "k", "म": "m", "न": "n", "ल": "l", "ा": "4"})
    (tmp_path / "words.txt").write_text("\n".join(words), "utf-8")
    (tmp_path / "romanised.train.tsv").write_text("".join(f"{w.translate(roman)}\t{w}\n" for w in words), "utf-8")
    rules = languages.trained(tmp_path, "mr").scorers["roman"].letters.rules
    assert rules["ा", "4"] < 3 and rules["ा", "ah"] < 6


def test_a_lexicon_leaves_out_what_is_no_word_and_has_one_notation(tmp_path):
    (tmp_path / "languages/de").mkdir(parents=True)
    rows = "Tür\tt yː r\nrot\tʁ oː t\nTÜV\tt ʏ f\nrot-rot\tr oː t r oː t\n"
    (tmp_path / "languages/de/wikipron.tsv").write_text(rows, "utf-8")
    pronouncer = Pronouncer(pronouncers.lexicon(pronouncers.wikipron(tmp_path, "de")))
    assert (pronouncer.lookup("TÜR"), pronouncer.lookup("tüv")) == ([("t", "yː", "ʁ")], [])


def test_the_layouts_table_has_a_figure_for_each_pair_of_keys(tmp_path, monkeypatch):
    monkeypatch.setattr(layouts, "_WORDS", 200)
    monkeypatch.setattr(shipped_layouts, "LANGUAGES", ("he",))
    layouts.rebuild(out=tmp_path / "table")
    made, shipped = (json.loads(path.read_text())["he"].split() for path in (tmp_path / "table", shipped_layouts.TABLE))
    assert len(made) == len(shipped)
