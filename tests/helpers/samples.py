"""The same two words in every format."""

import dataclasses
import io
import json
import zipfile

import openpyxl


def tei(body, doctype=""):
    return f'{doctype}<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body>\n{body}\n</body></text></TEI>'


def tei_entry(word, gloss="x"):
    return f"<entry><form><orth>{word}</orth></form><sense><def>{gloss}</def></sense></entry>"


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def summary(entries):
    return [(entry.headword, *(gloss.text for gloss in entry.glosses)) for entry in entries]


def searched(entries):
    """Entries with only the fields that a search uses."""
    return [dataclasses.replace(entry, senses=(), audio=(), image="", root="", extra=()) for entry in entries]


def counts(report):
    return {cause: count for cause, (count, _) in report.skipped.items()}


def in_every_format(words):
    def each(template):
        return "".join(template.replace("WORD", word).replace("GLOSS", gloss) + "\n" for word, gloss in words)

    lift = (
        '<entry><lexical-unit><form lang="x"><text>WORD</text></form></lexical-unit>'
        '<sense><gloss lang="en"><text>GLOSS</text></gloss></sense></entry>'
    )
    lmf = '<LexicalEntry><Lemma writtenForm="WORD"/><Sense><Definition>GLOSS</Definition></Sense></LexicalEntry>'
    jmdict = "<entry><k_ele><keb>WORD</keb></k_ele><sense><gloss>GLOSS</gloss></sense></entry>"
    return {
        "tei": tei(each(tei_entry("WORD", "GLOSS"))),
        "lift": f"<lift>{each(lift)}</lift>",
        "xdxf": f"<xdxf>{each('<ar><k>WORD</k><dtrn>GLOSS</dtrn></ar>')}</xdxf>",
        "lmf": f"<LexicalResource><Lexicon>{each(lmf)}</Lexicon></LexicalResource>",
        "jmdict": f"<JMdict>{each(jmdict)}</JMdict>",
        "kaikki": each('{"word": "WORD", "lang_code": "x", "senses": [{"glosses": ["GLOSS"]}]}'),
        "jsonl": each('{"word": "WORD", "gloss": "GLOSS"}'),
        "json": "[\n" + each('{"word": "WORD", "gloss": "GLOSS"},').rstrip(",\n") + "\n]",
        "toolbox": each("\\lx WORD\n\\ge GLOSS\n"),
        "csv": "word,gloss\n" + each('WORD,"GLOSS"'),
        "tsv": each("WORD\tGLOSS"),
        "anki": "#separator:tab\n#html:true\n#deck column:1\n" + each("Deck\t<b>WORD</b>\t<div>GLOSS</div>"),
        "yomitan": "[\n" + each('["WORD", "", "", "", 0, ["GLOSS"], 0, ""],').rstrip(",\n") + "\n]",
        "cldf": "ID,Language_ID,Headword,Gloss\n" + each('WORD,x,WORD,"GLOSS"'),
    }


def in_several_files(words, case=str):
    """The same for formats of several files, with the names of their columns and settings in a letter case."""
    rows = [[word, "", "", "", 0, [gloss], 0, ""] for word, gloss in words]
    return {
        "cldf": {
            "entries.csv": case("ID,Language_ID,Headword\n")
            + "".join(f"{n},x,{w}\n" for n, (w, _) in enumerate(words)),
            "senses.csv": case("ID,Description,Entry_ID\n")
            + "".join(f"s{n},{g},{n}\n" for n, (_, g) in enumerate(words)),
        },
        "yomitan": {
            "index.json": '{"title": "Small", "revision": "1"}',
            "term_bank_1.json": json.dumps(rows, ensure_ascii=False, indent=1),
        },
        "hunspell": {
            "words.aff": case("SET UTF-8\nFLAG long\nSFX ") + "Aa Y 1\nSFX Aa 0 s .\n",
            "words.dic": f"{len(words)}\n" + "".join(f"{word}/Aa\n" for word, _ in words),
        },
    }


ARABIC = [("كتاب", "book"), ("مدرسة", "school")]
FRENCH = [("élève", "pupil"), ("garçon", "boy")]


def zip_of(files):
    """A zip archive of these names and their contents."""
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return saved.getvalue()
