"""Each language's pronunciations against WikiPron, and its searches beside RapidFuzz over a romanisation."""

import itertools
import tempfile
import unicodedata
import zlib
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

from rapidfuzz.distance import Levenshtein

import byear
from benchmarks.common import Pairs, argument_parser, tops
from benchmarks.peers import RapidFuzzScan, RapidFuzzSkeletons, folded
from benchmarks.tables import publish, table
from byear.analyzers.analyzer import Analyzer
from byear.analyzers.languages.catalogue import shipped_pack
from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics import keys, phones
from byear.analyzers.phonetics.pronouncing import Pronouncer
from byear.analyzers.text.normalise import strip_accents
from byear.analyzers.text.romanise import romanise
from byear.support.files import read_pairs
from tools import pronouncers

CODES = "bn nl fr de el gu he hi it ja kn ko ml zh mr fa pt pa ru sd si es ta te tr ur"
#: One WikiPron word in this many is held out, and this many dev pairs choose the baseline.
_HELD_OUT, _CHOOSING = 10, 200
_NONE = "not measured"
Search = Callable[[str], list[str]]


def _source(pack: Pack) -> str:
    return (
        "WikiPron and its model" if pack.pronouncer else "the dictionary's readings" if pack.has_readings else "rules"
    )


def _against_wikipron(data: Path, pack: Pack) -> str:
    """The held-out words and phones that are right, counting sounds that share a sound key as the same."""
    if not (data / "languages" / pack.code / "wikipron.tsv").exists():
        return _NONE
    known: Pairs = []
    truths = defaultdict(list)
    for word, ipa in pronouncers.wikipron(data, pack.code):
        if zlib.crc32(word.encode()) % _HELD_OUT:
            known.append((word, ipa))
        else:
            truths[word].append(keys.blurred(phones.encode(ipa)))
    if pack.pronouncer:
        model = Pronouncer(pronouncers.lexicon(known))
        said = {word: "".join(next(iter(model.pronounce(word)), ())) for word in truths}
    else:
        analyzer = Analyzer(pack)
        said = {word: analyzer.entry(byear.Entry("", word)).ipa for word in truths}
    errors = [min(Levenshtein.distance(keys.blurred(phones.encode(said[w])), t) for t in truths[w]) for w in truths]
    length = sum(len(ways[0]) for ways in truths.values())
    return f"{100 * errors.count(0) / len(errors):.0f} / {100 * (1 - sum(errors) / length):.0f}"


def _plain(text: str) -> str:
    return romanise("".join(map(strip_accents, text.casefold())))


def _peer(words: list[str], code: str, peer: type, spell: Callable[[str], str]) -> Search:
    """A RapidFuzz peer over the words as `spell` writes them. Of those written alike, the commonest is first."""
    import wordfreq

    shares = wordfreq.get_frequency_dict(code) if code in wordfreq.available_languages() else {}
    spelled: dict[str, list[str]] = defaultdict(list)
    for word in sorted(words, key=lambda word: -shares.get(word.casefold(), 0)):
        spelled[spell(word)].append(word)
    counts = {text: shares.get(alike[0].casefold(), 1e-9) for text, alike in spelled.items()}
    search = peer(spelled, frequencies=counts).search
    return lambda query: [word for text in search(spell(query)) for word in spelled[text]]


def _baseline(words: list[str], code: str, dev: Pairs, key: Callable[[str], str]) -> Search:
    """The peer and the romanisation that do best on dev."""
    spellings = (str.casefold, _plain, lambda text: folded(_plain(text)))
    peers = [_peer(words, code, *way) for way in itertools.product((RapidFuzzScan, RapidFuzzSkeletons), spellings)]
    dev = dev[:: max(len(dev) // _CHOOSING, 1)]
    return max(peers, key=lambda search: sum(tops((search(typed) for typed, _ in dev), dev, key)))


def _searches(folder: Path, code: str) -> list[list[str]]:
    """For each set: its name, its size, and top-1 / top-10 for byear and for the baseline."""

    def key(word: str) -> str:
        word = unicodedata.normalize("NFC", word.casefold())
        return "".join(map(strip_accents, word)) if code == "el" else word

    rows = []
    for dev in sorted(folder.glob("*.dev.tsv")):
        name = dev.name.split(".")[0]
        test = folder / f"{name}.test.tsv"
        pairs = read_pairs(test if test.exists() else dev)
        with tempfile.TemporaryDirectory() as scratch:
            byear.build(folder / "words.txt", Path(scratch, "words.byear"), language=code)
            with byear.open(Path(scratch, "words.byear")) as index:
                found = [[hit.headword for hit in index.search(typed, 10)] for typed, _ in pairs]
        baseline = _baseline((folder / "words.txt").read_text("utf-8").split(), code, read_pairs(dev), key)
        figures = (tops(lists, pairs, key) for lists in (found, (baseline(typed) for typed, _ in pairs)))
        rows.append([name, f"{len(pairs):,}", *(f"{first:.1f} / {tenth:.1f}" for first, tenth in figures)])
    return rows or [[_NONE, "", "", ""]]


def main() -> None:
    parser = argument_parser(__doc__)
    parser.add_argument("codes", nargs="*", default=CODES.split(), help="the languages; by default, all")
    arguments = parser.parse_args()
    rows = []
    for pack in map(shipped_pack, arguments.codes):
        about = [f"{pack.name} `{pack.code}`", _source(pack), _against_wikipron(arguments.data, pack)]
        for place, row in enumerate(_searches(arguments.data / "languages" / pack.code, pack.code)):
            rows.append([*(["", "", ""] if place else about), *row])
    header = ["Language", "Pronunciations", "Words / phones right", "Queries", "Pairs", "byear", "RapidFuzz"]
    publish("results.md", "languages", table(header, rows), arguments.write)


if __name__ == "__main__":
    main()
