"""Checks the readers on real dictionary files, and measures their speed and memory.

    python -m benchmarks.formats [samples|real|examples|lookup|speed|memory|pages]... [--data FOLDER]

The samples, their counts and their facts are those listed in `formats/README.md` in the data folder. The exit status
is 1 when a check fails.
"""

import csv
import io
import json
import random
import re
import subprocess
import sys
import tempfile
import time
import unicodedata
import zipfile
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

import byear
from benchmarks import stand_ins  # noqa: F401
from benchmarks.common import argument_parser
from byear.analyzers.entry import Entry
from byear.indexer.readers import ReadOptions, Report, read_entries
from byear.support.errors import InputError
from byear.support.files import open_text

_MAPPINGS = {
    "custom-xml/folkets.xml": "entry=word,headword=@value,pronunciation=phonetic/@value,gloss=translation/@value,"
    "inflection=paradigm/inflection/@value,pos=@class,language=@lang"
}
_ENTRY_CAUSE = re.compile("entry |deleted entry")


class Sample(NamedTuple):
    """A file, its number of entries, and (headword, pronunciation, start of a gloss) for two of them."""

    name: str
    path: Path
    count: int
    facts: list[list[str]]


def samples(data: Path) -> Iterator[Sample]:
    """The samples that the data folder lists."""
    listing = (data / "formats" / "README.md").read_text(encoding="utf-8")
    for name, count, facts in re.findall(r"^## (\S+)\n(?:- .*\n)*?- Entries: ([\d,]+).*\n- Facts: (.*)", listing, re.M):
        fields = re.findall(r"`([^`]*)`|-", facts)
        yield Sample(name, data / "formats" / name, int(count.replace(",", "")), [fields[:3], fields[3:]])


def _read(sample: Sample, report: Report) -> list[Entry]:
    return list(read_entries([sample.path], ReadOptions(mapping=_MAPPINGS.get(sample.name)), report))


def _holds(entry: Entry, headword: str, pronunciation: str, gloss: str) -> bool:
    def nfc(text: str) -> str:
        return unicodedata.normalize("NFC", text)

    return (
        nfc(entry.headword) == nfc(headword)
        and (nfc(pronunciation) in map(nfc, entry.pronunciations) if pronunciation else not entry.pronunciations)
        and (any(nfc(own.text).startswith(nfc(gloss)) for own in entry.glosses) if gloss else not entry.glosses)
    )


def check_samples(data: Path) -> bool:
    """Every listed entry is read or counted as skipped, both facts hold, and there is no warning."""
    print("| File | Listed | Read | Entries skipped | Facts | Warnings |\n|---|---:|---:|---|---|---:|")
    passed = True
    for sample in samples(data):
        report = Report()
        try:
            entries = _read(sample, report)
        except InputError as error:
            passed &= "malformed" in sample.name
            print(f"| {sample.name} | {sample.count} | error | {str(error).removeprefix(f'{sample.path}, ')} | | |")
            continue
        skipped = {cause: count for cause, (count, _) in report.skipped.items() if _ENTRY_CAUSE.match(cause)}
        facts = sum(any(_holds(entry, *fact) for entry in entries) for fact in sample.facts)
        # The listing counts Toolbox's records, and not the subentries in them.
        records = sum("subentry of" not in dict(entry.extra) for entry in entries)
        passed &= facts == 2 and records + sum(skipped.values()) == sample.count and "malformed" not in sample.name
        passed &= not report.warnings
        causes = ", ".join(f"{count} {cause}" for cause, count in skipped.items())
        warned = len(report.warnings)
        print(f"| {sample.name} | {sample.count:,} | {len(entries):,} | {causes} | {facts} of 2 | {warned} |")
    return passed


def _glossed_in_real_files(folder: Path) -> dict[str, list[bool]]:
    """For each entry of each file, whether it has a gloss, by a count that shares no code with the readers."""

    def says(element: ElementTree.Element) -> bool:
        defines = element.tag.endswith("}def") or element.get("type") == "def"
        loose = element.text if element.tag.endswith("}sense") else None
        return bool(("".join(element.itertext()) if defines else loose or "").strip())

    tei = ElementTree.parse(folder / "swh-eng.tei").iterfind(".//{*}entry")
    records = re.split(r"^\\lx ", (folder / "palula.sfm").read_text("utf-8"), flags=re.M)[1:]
    words = json.loads((folder / "hsk3.json").read_text("utf-8"))
    entries, senses = (
        csv.DictReader(io.StringIO((folder / "palula-cldf" / name).read_text("utf-8")))
        for name in ("entries.csv", "senses.csv")
    )
    described = {sense["Entry_ID"] for sense in senses if sense["Description"].strip()}
    return {
        "swh-eng.tei": [any(map(says, entry.iter())) for entry in tei],
        "hsk3.json": [any(form["meanings"] for form in word["forms"]) for word in words],
        "palula.sfm": [bool(re.search(r"^\\[dg]e +\S", record, re.M)) for record in records],
        "palula-cldf": [entry["ID"] in described for entry in entries],
    }


def check_real(data: Path) -> bool:
    """The files in `cases/real`, beside the data folder, give each entry, and a gloss for each that has one."""
    print("| File | Entries | Read | With a gloss | Read with one |\n|---|---:|---:|---:|---:|")
    passed, folder = True, data.parent / "cases" / "real"
    for name, wanted in _glossed_in_real_files(folder).items():
        found = [bool(entry.glosses) for entry in read_entries([folder / name], ReadOptions(), Report())]
        passed &= found == wanted
        print(f"| {name} | {len(wanted):,} | {len(found):,} | {sum(wanted):,} | {sum(found):,} |")
    return passed


class Listed(NamedTuple):
    """What a file holds, by a count that shares no code with the readers."""

    #: The text of each example in an entry or linked from one, and each reference to a recording.
    examples: list[str]
    audio: list[str]
    #: Examples that hold nothing, and those that stand outside the entries with no link to them.
    empty: int = 0
    unlinked: int = 0


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text))


def _listed_in_lift(path: Path) -> Listed:
    root = ElementTree.parse(path).getroot()
    examples = list(root.iterfind("entry//example"))
    filled = [e for e in examples if any("".join(text.itertext()).strip() for text in _texts_of_example(e))]
    audio = [media.attrib["href"] for media in root.iter("media")]
    audio += [form.findtext("text", "") for form in root.iter("form") if "audio" in form.get("lang", "")]
    texts = ["".join(next(example.iterfind("form"), ElementTree.Element("form")).itertext()) for example in filled]
    return Listed(texts, audio, empty=len(examples) - len(filled))


def _texts_of_example(example: ElementTree.Element) -> list[ElementTree.Element]:
    return [*example.iterfind("form"), *example.iterfind("translation/form")]


def _listed_in_tei(path: Path) -> Listed:
    root = ElementTree.parse(path).getroot()
    roots = [
        root,
        *(ElementTree.parse(path.parent / e.attrib["href"]).getroot() for e in root.iterfind(".//{*}include")),
    ]
    everything = [element for root in roots for element in root.iter()]
    inside = {element for entry in everything if entry.tag.endswith("}entry") for element in entry.iter()}
    examples = [e for e in everything if e.tag.endswith("}cit") and e.get("type") in ("example", "colloc", "idiom")]
    by_id = {f"#{example.get('{http://www.w3.org/XML/1998/namespace}id')}": example for example in examples}
    links = [e.get("target") for e in inside if e.tag.endswith(("}ref", "}ptr")) and e.get("type") == "example"]
    used = [*(example for example in examples if example in inside), *(by_id[link] for link in links if link in by_id)]
    texts = ["".join(next(example.iterfind("{*}quote")).itertext()) for example in used]
    audio = [element.attrib["url"] for element in inside if element.tag.endswith("}media")]
    return Listed(texts, audio, unlinked=len(set(examples) - set(used)))


def _listed_in_toolbox(path: Path) -> Listed:
    text = path.read_bytes().decode("utf-8", "replace")
    fields = [(marker, value.strip()) for marker, value in re.findall(r"^\\(\S+)(.*?)(?=^\\|\Z)", text, re.M | re.S)]
    examples = [re.sub(r"\b(f[a-z]|uc|sc):", "", value) for marker, value in fields if marker == "xv" and value]
    return Listed(examples, [value for marker, value in fields if marker in ("sf", "sfx") and value])


def _listed_in_kaikki(path: Path) -> Listed:
    words = [json.loads(line) for line in path.read_text(encoding="utf-8").split("\n") if line]
    examples = [example["text"] for word in words for sense in word["senses"] for example in sense.get("examples", ())]
    sounds = [sound for word in words for sound in word.get("sounds", ()) if "audio" in sound]
    return Listed(examples, [sound.get("mp3_url", sound["audio"]) for sound in sounds])


_COUNTERS = {"lift": _listed_in_lift, "tei": _listed_in_tei, "sfm": _listed_in_toolbox, "kaikki": _listed_in_kaikki}


def check_examples(data: Path) -> bool:
    """Each example of an entry is kept with its text, each recording too, and the summary counts the others."""
    print("| File | Examples | Kept | Empty | Of no entry | Recordings | Kept |\n|---|---:|---:|---:|---:|---:|---:|")
    passed = True
    for sample in samples(data):
        if not (count := _COUNTERS.get(re.split("[-/]", sample.name)[0])):
            continue
        listed, report = count(sample.path), Report()
        entries = _read(sample, report)
        examples = [example for entry in entries for sense in entry.senses for example in sense.examples]
        wanted, found = Counter(map(_letters, listed.examples)), Counter(_letters(e.text) for e in examples)
        recordings = Counter(name for holder in (*entries, *examples) for name in holder.audio)
        counted = sum(count for cause, (count, _) in report.skipped.items() if cause.startswith("example "))
        passed &= wanted == found and Counter(listed.audio) == recordings and counted == listed.empty + listed.unlinked
        total, heard = wanted.total() + listed.empty + listed.unlinked, (Counter(listed.audio) & recordings).total()
        figures = total, (wanted & found).total(), listed.empty, listed.unlinked, len(listed.audio), heard
        if any(figures):
            print(f"| {sample.name} | {' | '.join(f'{figure:,}' for figure in figures)} |")
    return passed


def check_lookup(data: Path) -> bool:
    """Every headword finds its own entry at the lowest cost of any hit."""
    print("| File | Headwords | Own entry first or tied | First misses |\n|---|---:|---:|---|")
    passed = True
    for sample in samples(data):
        if "malformed" in sample.name:
            continue
        entries, misses = _read(sample, Report()), []
        with tempfile.TemporaryDirectory() as folder:
            byear.build(sample.path, target := Path(folder) / "sample.byear", mapping=_MAPPINGS.get(sample.name))
            with byear.open(target) as index:
                for entry in entries:
                    hits = index.search(entry.headword, k=50)
                    if not any(hit.id == entry.id and hit.cost <= hits[0].cost for hit in hits):
                        misses.append(f"{entry.headword} (got {hits[0].headword if hits else 'nothing'})")
        passed &= not misses
        print(f"| {sample.name} | {len(entries):,} | {len(entries) - len(misses):,} | {', '.join(misses[:4])} |")
    return passed


def _seconds(work: Callable[[], object]) -> float:
    times = []
    for _ in range(3):
        started = time.process_time()
        work()
        times.append(time.process_time() - started)
    return min(times)


def measure_speed(data: Path) -> bool:
    """CPU time to read the largest dictionary, beside that of a bare parse which extracts nothing."""
    path = data / "ar" / "bama.xml"
    ours = _seconds(lambda: sum(1 for _ in read_entries([path], ReadOptions(), Report())))
    bare = _seconds(lambda: ElementTree.parse(path))
    print("| File | Reading, CPU seconds | ElementTree.parse alone | Ratio |\n|---|---:|---:|---:|")
    print(f"| ar/bama.xml | {ours:.2f} | {bare:.2f} | {ours / bare:.1f} |")
    return True


_SPREADSHEET = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
#: The start, one entry and the end of a simulated file in each format.
_TEMPLATES = {
    "TEI": ("<TEI>", "<entry><form><orth>wordN</orth></form><sense><def>gloss N</def></sense></entry>\n", "</TEI>"),
    "WordNet LMF": (
        "<LexicalResource>",
        '<LexicalEntry><Lemma writtenForm="wordN"/><Sense synset="sN"/></LexicalEntry>'
        '<Synset id="sN"><Definition>gloss N</Definition></Synset>\n',
        "</LexicalResource>",
    ),
    "JSON": ('{"entries": [', '{"word": "wordN", "gloss": "gloss N"},', '{"word": "last"}]}'),
    "JSON Lines": ("", '{"word": "wordN", "gloss": "gloss N"}\n', ""),
    "Toolbox": ("", "\\lx wordN\n\\ge gloss N\n", ""),
    "CSV": ("word,gloss\n", "wordN,gloss N\n", ""),
    "XLSX": (f"<worksheet {_SPREADSHEET}><sheetData>", '<row><c t="s"><v>N</v></c></row>', "</sheetData></worksheet>"),
    "Anki": ("#separator:tab\n#notetype column:1\n", "Basic\twordN\tgloss N\n", ""),
    "Yomitan": ("[", '["wordN", "", "n", "", 0, ["gloss N"], N, ""],', '["last", "", "", "", 0, ["gloss"], 0, ""]]'),
    "CLDF": ("ID,Language_ID,Parameter_ID,Form\n", "N,eng,N_gloss,wordN\n", ""),
}
_PEAK = """
import re, sys, time
import benchmarks.stand_ins
from byear.indexer.readers import ReadOptions, Report, read_entries
count = sum(1 for _ in read_entries([sys.argv[1]], ReadOptions(), Report()))
print([count, int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1024, time.process_time()])
"""


def _simulate(path: Path, format: str, count: int) -> None:
    start, entry, end = _TEMPLATES[format]
    text = start + "".join(entry.replace("N", str(number)) for number in range(count)) + end
    if format != "XLSX":
        path.write_text(text, encoding="utf-8")
        return
    package, office = (f"http://schemas.openxmlformats.org/{kind}/2006" for kind in ("package", "officeDocument"))
    mime = "application/vnd.openxmlformats-officedocument.spreadsheetml"
    kinds = {"workbook": "sheet.main", "sheet": "worksheet", "sharedStrings": "sharedStrings"}
    types = "".join(f'<Override PartName="/xl/{p}.xml" ContentType="{mime}.{kind}+xml"/>' for p, kind in kinds.items())

    def links(**targets: str) -> str:
        each = (f'<Relationship Id="{k}" Type="{office}/relationships/{k}" Target="{t}"/>' for k, t in targets.items())
        return f'<Relationships xmlns="{package}/relationships">{"".join(each)}</Relationships>'

    sheets = f'<sheets xmlns:r="{office}/relationships"><sheet name="A" sheetId="1" r:id="worksheet"/></sheets>'
    strings = "".join(f"<si><t>word{number}</t></si>" for number in range(count))
    with zipfile.ZipFile(path, "w") as book:
        book.writestr("[Content_Types].xml", f'<Types xmlns="{package}/content-types">{types}</Types>')
        book.writestr("_rels/.rels", links(officeDocument="xl/workbook.xml"))
        book.writestr("xl/workbook.xml", f"<workbook {_SPREADSHEET}>{sheets}</workbook>")
        book.writestr("xl/_rels/workbook.xml.rels", links(worksheet="sheet.xml", sharedStrings="sharedStrings.xml"))
        book.writestr("xl/sharedStrings.xml", f"<sst {_SPREADSHEET}>{strings}</sst>")
        book.writestr("xl/sheet.xml", text)


def measure_memory(data: Path, formats: list[str] | None = None) -> bool:
    """Peak resident memory of a process that reads a simulated file, and one five times as long. Needs Linux."""
    print("| Format | Peak MB, 100,000 entries | 500,000 entries | Their CPU seconds |\n|---|---:|---:|---:|")
    passed = True
    for format in formats or _TEMPLATES:
        peaks = []
        for count in (100_000, 500_000):
            with tempfile.TemporaryDirectory() as folder:
                _simulate(path := Path(folder) / "simulated", format, count)
                read, peak, seconds = json.loads(subprocess.check_output([sys.executable, "-c", _PEAK, path]))
            passed &= read >= count
            peaks.append(peak)
        passed &= peaks[1] < peaks[0] + 3
        print(f"| {format} | {peaks[0]:.1f} | {peaks[1]:.1f} | {seconds:.1f} |")
    return passed


_PAGES = {"cp1256": "ar fa ur", "cp1252": "fr de es pt it sv da is", "cp1250": "pl cs", "cp1251": "ru", "cp932": "ja"}


def measure_pages(data: Path) -> bool:
    """How often the code page is told from a few words with letters outside ASCII, drawn from wordfreq's lists."""
    from wordfreq import top_n_list

    sizes, rng = (1, 3, 10), random.Random(0)
    print("| Code page (languages) | 1 word: right / asks / wrong, % | 3 words | 10 words |\n|---|---|---|---|")
    for page, languages in _PAGES.items():
        outcomes: Counter[tuple[int, str]] = Counter()
        for language in languages.split():
            # Windows-1256 has no Persian yeh, so files in it use the Arabic one.
            words = [word.replace("ی", "ي") for word in top_n_list(language, 8000, "small") if not word.isascii()]
            words = [word for word in words if word.encode(page, "ignore").decode(page) == word]
            for size in sizes * 100:
                outcomes[size, _outcome("\n".join(rng.choices(words, k=size)), page)] += 1
        total = len(languages.split())
        cells = (" / ".join(f"{outcomes[n, kind] / total:.0f}" for kind in ("right", "asks", "wrong")) for n in sizes)
        print(f"| {page} ({languages}) | {' | '.join(cells)} |")
    return True


def _outcome(text: str, page: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "words").write_bytes(text.encode(page))
        try:
            with open_text(path) as opened:
                return "right" if opened.read() == text else "wrong"
        except InputError:
            return "asks"


def main() -> None:
    parts = {
        "samples": check_samples,
        "real": check_real,
        "examples": check_examples,
        "lookup": check_lookup,
        "speed": measure_speed,
        "memory": lambda data: measure_memory(data, arguments.only),
        "pages": measure_pages,
    }
    parser = argument_parser(__doc__, write=False)
    parser.add_argument("parts", nargs="*", help="default: all")
    parser.add_argument("--only", action="append", choices=list(_TEMPLATES), help="a format for the part `memory`")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(parts):
        parser.error(f"unknown part {unknown.pop()}; choose from {', '.join(parts)}")
    failed = []
    for name in arguments.parts or parts:
        print(f"\n## {name}\n")
        failed += [] if parts[name](arguments.data) else [name]
    if failed:
        raise SystemExit(f"Failed: {', '.join(failed)}")


if __name__ == "__main__":
    main()
