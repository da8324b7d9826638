"""Upgrades that have not happened yet, made on a copy of the package, and files that they would write."""

import dataclasses
import gzip
import json
import struct

import numpy as np
import pytest
from helpers.install import Install
from helpers.manual import FORMAT_1

import byear
from byear.analyzers.phonetics import phones
from byear.plugin_config.embedded.file_format import read_file, write_file
from byear.queries.rankers.catalogue import shipped_path

#: Uses every kernel that a search needs, and prints the first hit's cost.
SEARCH = """
import byear
hit = byear.open("i").search("kitap", ranker="levenshtein")[0]
hit.explanation, byear.Reranker("en").rerank("blurf", ["blorf"])
print(hit.cost)
"""


def compiled(folder):
    """Each file of cached code, and when it was written."""
    return {path: path.stat().st_mtime_ns for path in folder.rglob("*.nb[ic]")}


@pytest.mark.slow
def test_a_build_compiles_the_kernels_and_an_upgrade_compiles_them_again(tmp_path):
    install = Install(tmp_path)
    install.run("import byear; byear.build([byear.Entry('1', 'kitab')], 'i', language='und')")
    kernels, pronouncing = install.package / "queries", install.package / "analyzers"
    built, unaffected = compiled(kernels), compiled(pronouncing)
    assert built and unaffected
    assert install.run(SEARCH) == "1.0"
    assert compiled(install.package) == built | unaffected
    install.edit("queries/kernels/layout.py", "COST_SHIFT, RARITY_SHIFT = 42", "COST_SHIFT, RARITY_SHIFT = 43")
    assert install.run(SEARCH) == "1.0"
    assert compiled(pronouncing) == unaffected
    assert len(compiled(kernels)) == len(built) and not compiled(kernels).keys() & built.keys()


def test_a_kernel_is_compiled_again_when_a_module_that_it_imports_changes(tmp_path):
    install, script = Install(tmp_path), "from byear.example import kernel; print(kernel())"
    (install.package / "constants.py").write_text("VALUE = 1\n")
    (install.package / "example.py").write_text(
        "from byear.constants import VALUE\nfrom byear.support.compiling import cached\n"
        "@cached\ndef kernel():\n    return VALUE\n"
    )
    assert install.run(script) == "1"
    first = compiled(install.package)
    assert (install.run(script), compiled(install.package)) == ("1", first)
    install.edit("constants.py", "1", "2")
    assert install.run(script) == "2"
    assert len(compiled(install.package)) == len(first) > 0


def test_new_sounds_change_no_stored_one(tmp_path):
    install = Install(tmp_path)
    install.edit("analyzers/phonetics/phones.py", '˨˩"\n#: The modifiers', '˨˩ˠ"\n#: The modifiers')
    install.edit("analyzers/phonetics/phones.py", 'ʧʨ"\n', 'ʧʨʬ"\n')
    script = """
import sys
from byear.analyzers.phonetics import phones
from byear.plugin_config import packing
from byear.queries.stores.embedded import EmbeddedStore
print([phones.decode(packing.forms_of(packed)[0].phones) for _, packed in EmbeddedStore(sys.argv[1]).documents()])
print(phones.decode(phones.encode("kˠʰaːʬˤtʼ")), phones.encode("kˠʰ") == phones.encode("kʰ") + "ˠ")
"""
    stored, new = install.run(script, FORMAT_1 / "sounds.bin").splitlines()
    assert stored.startswith(str(["sˤaːd", "sad", "matʲ", "pʰal", "vɛ̃", "a\u0303ːkʰ", "tʃʰat", "tɕʰiː"])[:-1])
    assert new == "kʰˠaːʬˤtʼ True"


def test_the_sounds_of_format_1_keep_their_places():
    released = (
        "aeiouyæøœɐɑɒɔɘəɚɛɜɝɞɤɨɪɯɵɶʉʊʌʏᵊ"
        "bcdfɡhjklmnpqrstvwxzçðħŋǀǁǂǃɓɕɖɗɟɠɢɣɥɦɧɫɬɭɮɰɱɲɳɴɸɹɺɻɽɾʀʁʂʃʄʈʋʍʎʐʑʒʔʕʘʙʛʜʝʟʡʢβθχⱱʣʤʥʦʧʨ"
    )
    for place, base in enumerate(released):
        for bit, modifier in enumerate("ˤʲʰ\u0303ː"):
            assert phones.split(chr(0xE000 + 32 * place + 2**bit)) == (base, modifier)
    assert phones.modified(phones.BASES[-1]).stop <= 0xF900, "modified phones must stay in the private-use area"
    assert set(phones.VOWELS) <= set(phones.BASES)


def rewritten(source, target, sections=(), **changes):
    description, arrays, _ = read_file(source)
    changes = {name: change(getattr(description, name)) for name, change in changes.items()}
    write_file(target, dataclasses.replace(description, **changes), arrays | dict(sections))
    return target


def test_a_section_and_a_feature_that_are_unknown_but_not_needed_are_passed_over(arabic_path, arabic, tmp_path):
    more = {"pictures": np.arange(5, dtype="<f4")}
    path = rewritten(arabic_path, tmp_path / "i", more, features=lambda known: known | {"pictures": False})
    assert read_file(path).arrays["pictures"].tolist() == [0, 1, 2, 3, 4]
    with byear.open(path) as index:
        assert index.search("kitab") == arabic.search("kitab")


@pytest.mark.parametrize(
    "changes",
    [
        {"features": lambda known: known | {"tones": True}},
        {"pack": lambda pack: pack | {"tones": []}},
        {"phones": lambda known: [known[0], known[1] + "˥"]},
        {"analyzer_version": lambda version: version + 1},
    ],
    ids=lambda changes: next(iter(changes)),
)
def test_an_index_from_a_newer_release_says_so(arabic_path, tmp_path, changes):
    with pytest.raises(byear.StoreError, match=r"a newer byear built this index.*upgrade byear"):
        byear.open(rewritten(arabic_path, tmp_path / "i", **changes))


def test_a_newer_format_is_told_by_its_first_bytes_alone(tmp_path):
    (tmp_path / "i").write_bytes(b"BYEAR\0\r\n" + struct.pack("<I", 3))
    with pytest.raises(byear.StoreError, match="format 3, newer"):
        byear.open(tmp_path / "i")


@pytest.mark.parametrize(
    "part",
    [
        lambda model: model,
        lambda model: model["scorers"]["roman"],
        lambda model: model["scorers"]["roman"]["kind_costs"],
    ],
)
def test_a_model_from_a_newer_release_says_so(tmp_path, part):
    model = json.loads(gzip.decompress(shipped_path("auto", "ar").read_bytes()))
    part(model)["tones"] = 1
    (tmp_path / "m").write_bytes(gzip.compress(json.dumps(model).encode()))
    with pytest.raises(byear.InputError, match="a newer byear built this model"):
        byear.Reranker("ar", model=tmp_path / "m")
