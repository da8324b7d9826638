"""Any input gives results or one of our own one-line errors, and what was written is what is read."""

import csv
import gzip
import io
import json
import random
import zipfile

import pytest
from helpers.samples import ARABIC, FRENCH, in_every_format, in_several_files, summary, workbook, zip_of
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from byear.indexer.readers import FORMATS, ReadOptions, Report, read_entries
from byear.plugin_config.document import to_entry, to_record
from byear.support.errors import InputError
from byear.support.files import read_frequencies, read_pairs, read_rows

ROUNDS = 150
seeded = settings(
    derandomize=True, database=None, deadline=None, max_examples=ROUNDS, suppress_health_check=list(HealthCheck)
)

PIECES = [
    *"\t\n\r,;|\"' #\\<>&{}[]:/=.0\0\ufeff\u200eاé²",
    *("word", "gloss", "count", "id", "typed", "intended", "English", "1,200", "null", "sep=", "\\lx ", "\\ud800"),
    *("<entry>", "</entry>", "<form/>", "<br>", "```", '"word":', "\n\n", "#name,", "headword", "entry="),
]
pieces = st.lists(st.sampled_from(PIECES), max_size=30).map("".join)
KEYS = "word gloss senses glosses forms tags lang_code en id data freq examples text audio pos rank sounds"
keys = st.sampled_from([*KEYS.split(), ""])
json_values = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | pieces,
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(keys, inner, max_size=4),
)


def check(path, **options):
    def entries(path):
        found = list(read_entries([path], ReadOptions(**options), Report()))
        assert len({entry.id for entry in found}) == len(found) > 0
        for entry in found:
            assert 0 < len(entry.headword) <= 200
            assert 0 < len(entry.id.encode()) < 512
            assert entry.frequency is None or 0 <= entry.frequency < float("inf")
            assert to_entry(json.loads(json.dumps(to_record(entry, "")))) == entry
            texts = (
                entry.pos,
                entry.language,
                *entry.pronunciations,
                *(part for gloss in entry.glosses for part in gloss),
            )
            assert b"\n" not in "".join(texts).encode()

    for reader in (entries, read_pairs, read_frequencies):
        try:
            reader(path)
        except InputError as error:
            assert "\n" not in str(error)


@seeded
@given(st.binary() | st.text() | pieces, st.sampled_from([None] * len(FORMATS) + list(FORMATS)))
def test_arbitrary_content(write, content, format):
    check(write(content), format=format)


@seeded
@given(
    st.lists(json_values, min_size=1, max_size=3),
    st.sampled_from([None, "headword=word.0,gloss=*.en,id=$key", "headword=word,sense=senses,example=*"]),
)
def test_arbitrary_json(write, values, mapping):
    check(write("\n".join(map(json.dumps, values))), mapping=mapping)


@seeded
@given(st.sampled_from(sorted(in_every_format(FRENCH).values())), pieces, pieces)
def test_arbitrary_mapping(write, content, headword, entry):
    check(write(content), mapping=f"headword={headword}" + (f",entry={entry}" if len(entry) < 5 else ""))


def damage(data, rng):
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(data) + 1)
        new = rng.choice(
            [b"", rng.randbytes(1), rng.choice(PIECES).encode(), data[rng.randrange(len(data) + 1) :][:20]]
        )
        data = data[:start] + new + data[start + rng.choice([0, 1, 1, 8]) :]
    return data


@pytest.mark.parametrize("format", [*in_every_format(ARABIC), "gzip", "utf-16", "xlsx"])
def test_damaged_files(write, format):
    samples = {name: text.encode() for name, text in in_every_format(ARABIC).items()}
    samples |= {"gzip": gzip.compress(samples["tei"], mtime=0), "utf-16": samples["csv"].decode().encode("utf-16")}
    data, rng = samples.get(format) or workbook(A=ARABIC), random.Random(format)
    for _ in range(ROUNDS):
        check(write(damage(data, rng)))


@pytest.mark.parametrize("format", in_several_files(ARABIC))
def test_damaged_parts_of_a_data_set(write, format):
    files, rng = in_several_files(ARABIC)[format], random.Random(format)
    for _ in range(ROUNDS):
        victim = rng.choice(list(files))
        check(write(zip_of(files | {victim: damage(files[victim].encode(), rng)})))


@seeded
@given(st.lists(json_values, min_size=3, max_size=3))
def test_arbitrary_yomitan_rows(write, values):
    first, second, third = values
    node = {"tag": first, "data": {"content": second}, "content": third}
    terms = [["a", first, second, third, first, [*values, node, {"content": node}], second, third], ["b", *values, 0]]
    facts = [["a", mode, value] for mode in ("freq", "ipa") for value in values]
    banks = {"index": {"tagMeta": first}, "term_bank_1": terms, "kanji_bank_1": terms, "term_meta_bank_1": facts}
    check(write(zip_of({f"{name}.json": json.dumps(rows) for name, rows in banks.items()})))


def test_damaged_parts_of_a_workbook(write):
    original, rng = zipfile.ZipFile(io.BytesIO(workbook(A=[("word", "count"), ("a", 1)]))), random.Random(0)
    parts = [name for name in original.namelist() if "workbook" in name or "sheet" in name or "Strings" in name]
    for _ in range(ROUNDS):
        saved, victim = io.BytesIO(), rng.choice(parts)
        with zipfile.ZipFile(saved, "w") as archive:
            for name in parts:
                archive.writestr(name, damage(original.read(name), rng) if name == victim else original.read(name))
        check(write(saved.getvalue()))


cells = st.text("ab ك,;\"'\n", min_size=1, max_size=8).map(str.strip).filter(bool)


@seeded
@given(st.lists(st.tuples(cells, cells), min_size=1, max_size=5), st.sampled_from(",;\t"), st.booleans())
def test_rows_agree_with_the_csv_module(write, rows, delimiter, quote_all):
    saved = io.StringIO()
    csv.writer(saved, delimiter=delimiter, quoting=int(quote_all)).writerows([("word", "gloss"), *rows])
    assert [tuple(row.cells) for row in read_rows(write(saved.getvalue()))][1:] == rows


words = st.text("abéكتابَ山'", min_size=1, max_size=8)


@seeded
@given(
    st.lists(st.tuples(words, words), min_size=1, max_size=4, unique_by=lambda row: row[0]),
    st.sampled_from(sorted(set(in_every_format([])) - {"tsv", "anki"})),
)
def test_words_come_back_as_written(read, rows, format):
    assert summary(read(in_every_format(rows)[format])) == rows
