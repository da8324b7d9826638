import json
import random

import pytest

from byear.analyzers.languages.catalogue import load_pack
from byear.analyzers.phonetics import confusability
from byear.analyzers.phonetics.habits import Habits
from tools import confusability as fitting

VOICING = [("bat", "pat"), ("den", "ten"), ("goal", "coal"), ("van", "fan"), ("zeal", "seal"), ("tuck", "duck")]
PLACE = [("bad", "dad"), ("pin", "tin"), ("map", "nap"), ("fit", "sit"), ("tap", "pap"), ("veal", "zeal")]


@pytest.mark.parametrize(("mostly", "voicing_is_cheaper"), [(VOICING, True), (PLACE, False)])
def test_the_fit_follows_what_simulated_listeners_confuse(tmp_path, monkeypatch, mostly, voicing_is_cheaper):
    pairs = [*random.Random(0).choices(mostly, k=150), *VOICING, *PLACE, ("unrelated", "cat")]
    (tmp_path / "en").mkdir()
    for name in fitting.SETS:
        (tmp_path / f"en/{name}.train.tsv").write_text("".join(f"{typed}\t{meant}\n" for typed, meant in pairs))
    monkeypatch.setattr(confusability, "TABLE", tmp_path / "table.json")
    fitting.rebuild(tmp_path)
    costs = json.loads((tmp_path / "table.json").read_text())["consonant"]["features"]
    assert (costs["voi"] < costs["lab"] + costs["cor"]) == voicing_is_cheaper


def test_a_language_with_no_data_has_the_listeners_confusions():
    heard = Habits(load_pack("und")).heard
    assert heard("p", 1.0)["k"] / heard("p", 1.0)["l"] == pytest.approx(
        confusability.odds("p", "k") / confusability.odds("p", "l")
    )
    assert heard("p", 1.0)["k"] > 3 * heard("p", 0.2)["k"]
