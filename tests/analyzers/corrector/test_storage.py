import json
import random
import subprocess
import sys

import numpy as np
import pytest
from helpers.dialect import sentences
from helpers.manual import FORMAT_1

from byear.analyzers.corrector import Corrector
from byear.support.errors import InputError

TEXT = "\n".join(raw for raw, _ in sentences(50, seed=4))


@pytest.fixture
def saved(dialect, tmp_path):
    dialect.save(tmp_path / "model")
    return tmp_path / "model"


def rewrite(path, *, header=(), **arrays):
    with np.load(path) as old:
        arrays = {**old, **arrays}
    text = json.dumps(json.loads(arrays["header"].tobytes()) | dict(header))
    with open(path, "wb") as file:
        np.savez(file, **arrays | {"header": np.frombuffer(text.encode(), np.uint8)})


def test_a_loaded_model_corrects_as_the_trained_one_does(dialect, saved):
    assert Corrector.load(saved).correct(TEXT) == dialect.correct(TEXT) != TEXT


def test_a_model_of_format_1_still_works():
    """The file was trained on simulated text. This fails if keys or features change under the same version."""
    corrector = Corrector.load(FORMAT_1 / "corrector.model")
    with np.load(FORMAT_1 / "corrector.model") as stored:
        assert json.loads(stored["header"].tobytes())["chooser"]
    report = corrector.evaluate(sentences(100, seed=5))
    assert report.corrected["all"].word_error_rate == pytest.approx(6.17, abs=0.01)


def test_applying_needs_only_numpy(saved):
    script = (
        "import sys; sys.modules.update(dict.fromkeys(['sklearn', 'scipy', 'numba', 'rapidfuzz']));"
        "from byear import Corrector; print(Corrector.load(sys.argv[1]).correct(sys.argv[2]))"
    )
    output = subprocess.run([sys.executable, "-c", script, saved, TEXT], capture_output=True, text=True, check=True)
    assert output.stdout == Corrector.load(saved).correct(TEXT) + "\n"


def test_a_newer_model_says_so(saved):
    rewrite(saved, header={"format_version": 2})
    with pytest.raises(InputError, match=r"format 2, newer.*upgrade byear"):
        Corrector.load(saved)


@pytest.mark.parametrize(
    "change",
    [
        {"header": {"format": "other"}},
        {"header": {"method": "other"}},
        {"header": {"labels": {"k": ["k"]}}},
        {"header": {"readings": []}},
        {"bias": np.zeros(1)},
        {"hidden": np.zeros((1, 48))},
        {"lift": np.array([{}], object)},
    ],
)
def test_parts_that_do_not_fit_are_refused(saved, change):
    rewrite(saved, **change)
    with pytest.raises(InputError, match="damaged"):
        Corrector.load(saved)


def test_a_cut_or_altered_file_is_refused_or_unharmed(dialect, saved):
    whole, chance, refused = saved.read_bytes(), random.Random(0), 0
    for content in (b"", b"raw\tcorrected\n", whole[:100], whole[:-30]):
        saved.write_bytes(content)
        with pytest.raises(InputError, match="model: this is not a corrector model, or it is damaged"):
            Corrector.load(saved)
    for at in [*chance.sample(range(len(whole)), 20), *chance.sample(range(len(whole) - 700, len(whole)), 20)]:
        saved.write_bytes(whole[:at] + bytes([whole[at] ^ 0x55]) + whole[at + 1 :])
        try:
            assert Corrector.load(saved).correct(TEXT) == dialect.correct(TEXT)
        except InputError:
            refused += 1
    assert refused >= 20
