import json
import re
import shlex

import pytest
from helpers.samples import ARABIC, in_every_format, summary, tei

import byear
from byear.support.errors import InputError

WORDS = [
    f"{first}{second}" for first in ("ba", "ki", "lo", "mu", "ne", "so") for second in ("ta", "ri", "ngo", "vu", "de")
]


def table(header, row):
    return header + "\n" + "".join(row.format(word=word, n=3 * n + 5) + "\n" for n, word in enumerate(WORDS))


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (table("word,gloss", "noun,{word}"), "30 of 30 entries have the headword 'noun'"),
        (table("word,gloss,plural", "{word},a {word},s"), "30 of 30 entries have the form 's'"),
        (table("word,gloss,ipa", "{word},a {word},none"), "have the pronunciation 'none'"),
        (table("word\tgloss", "<b>{word}</b>\ta {word}"), "have markup in the headword, as '<b>bata</b>'"),
        (table("", "<div><i>{word}</i></div>\ta {word}"), "have markup in the headword"),
        (table("word,gloss", "{word}&nbsp;,a {word}"), "have markup in the headword"),
        (table("", '{{"word": "{word}", "tolkning": "a {word}"}}'), "no gloss, though there is text under 'tolkning'"),
        (table("", "\\lx {word}\n\\zz a {word}"), "no gloss, though there is text under 'zz'"),
        (tei(table("", "<entry><orth>{word}</orth><mean>a {word}</mean></entry>")), "text under 'mean'"),
        (table("word,count", "{word},{n}"), "the frequencies look like ranks, but were taken as counts"),
        ("word,count\na,1\nb,2\nc,3\n", "took the frequencies as ranks"),
    ],
    ids=lambda value: value[-25:],
)
def test_a_result_that_looks_wrong(read, report, content, warning):
    read(content)
    (found,) = report.warnings
    assert warning in found
    assert report.lines()[-1] == f"Warning: {found}"


@pytest.mark.parametrize(
    "content",
    [
        *in_every_format(ARABIC).values(),
        table("", "{word}"),
        table("word,ipa,id,date,level", "{word},/{word}/,w{n},day {word},easy"),
        table("word,gloss", "{word},a {word}") + "bata,again\nbata,and again\n<,less than\nR&D,research\n",
        table("word,rank", "{word},{n}"),
        "word,pinyin\n他,tā\n她,tā\n它,tā\n",
    ],
    ids=lambda value: value[:20],
)
def test_a_sound_result(read, report, content):
    assert read(content)
    assert not report.warnings


def test_ranks_that_a_mapping_calls_counts(read, report):
    read("a,1\nb,2\nc,3\n", mapping="headword=1,frequency=2")
    assert "name them rank in --mapping" in report.warnings[0]


def suggested(read, content):
    with pytest.raises(InputError) as caught:
        read(content)
    return shlex.split(re.search(r"--mapping (.*) \(found", str(caught.value))[1])[0]


@pytest.mark.parametrize(
    "content",
    [
        json.dumps(
            [
                {
                    "nr": f"w{n}",
                    "kind": "x",
                    "wd": word,
                    "copy": word,
                    "uses": [{"definition": f"a {word}", "src": "AB"}],
                }
                for n, word in enumerate(WORDS)
            ]
        ),
        "<a>" + table("", '<b c="{n}" name="same"><d>{word}.mp3</d><e>{word}</e><f>a {word}</f></b>') + "</a>",
    ],
    ids=["json", "xml"],
)
def test_suggested_mapping_goes_by_what_the_fields_hold(read, content):
    assert summary(read(content, mapping=suggested(read, content))) == [(word, f"a {word}") for word in WORDS]


def test_no_headword_is_suggested_where_none_is_plausible(read):
    assert "headword=..." in suggested(read, table("", '{{"a": "same", "b": "{n}", "definition": "{word}"}}'))


def test_summary_shows_the_first_entries_of_each_file(run, write):
    files = write(table("word,ipa,gloss", "{word},/{word}/,a {word}"), "a.csv"), write("x\u202eyz\n", "b.txt")
    shown = run("build", *files, "--language", "qaa").stderr
    assert "  headword: bata | pronunciation: /bata/ | gloss: a bata\n" in shown
    assert re.findall(r"headword: ([^|\n]*[^|\s])", shown) == [*WORDS[:3], "x yz"]


def test_dry_run_reads_everything_and_leaves_the_target_alone(run, write):
    target, words = write("not an index", "kept"), write(table("word,gloss", "noun,{word}"))
    result = run("build", words, "--dry-run", "--index", target, "--language", "qaa")
    assert "headword: noun | gloss: bata" in result.stdout
    assert "Read 30 entries and wrote nothing" in result.stdout
    assert "Warning: " in result.stderr
    assert target.read_text() == "not an index"
    summary = byear.build(words, target.with_name("new"), language="qaa", dry_run=True)
    assert (summary.entries, summary.first[0].headword, len(summary.warnings)) == (30, "noun", 1)
    assert sorted(path.name for path in target.parent.iterdir()) == ["dictionary", "kept"]
