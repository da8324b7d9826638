"""A dictionary as every peer gets it: byear's word prior, and for Arabic the romanisation that serves peers best.

That romanisation folds both sides, so that the many Arabizi spellings of a sound are one letter.
"""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.common import Pairs, tops
from benchmarks.peers import TOOLS, Aspell, RapidFuzzStems, folded
from byear.analyzers.analyzer import Analyzer
from byear.analyzers.forms import Form
from byear.analyzers.phonetics import phones
from byear.analyzers.text.normalise import Normaliser
from byear.plugin_config import packing
from byear.plugin_config.document import HEADWORD, Record
from byear.queries.stores.embedded import EmbeddedStore

_IN_ARABIZI = str.maketrans(
    {"ʃ": "sh", "ħ": "7", "x": "5", "ɣ": "gh", "ʕ": "3", "θ": "th", "ð": "d", "ʒ": "", "j": "y", "ɡ": "g", "ə": "a"}
    | dict.fromkeys("ʔˤːᵊ")
)
#: symspellpy finds only some of what the plain scan does.
_STRONGEST = ("RapidFuzz scan", "RapidFuzz with skeletons")


class PeerWords(NamedTuple):
    """The words that peers search, commonest first."""

    frequencies: dict[str, float]
    #: The headwords behind each word, commonest first.
    headwords: dict[str, list[str]]

    def behind(self, words: Iterable[str], k: int = 10) -> list[str]:
        """The first `k` headwords that some words stand for."""
        return [headword for word in words for headword in self.headwords.get(word, ())][:k]


def peer_words(index: Path, romanised: bool, stems: bool = False) -> PeerWords:
    """The words of an index, `romanised` or as their exact-match keys, and on request the `stems` that byear made."""
    store = EmbeddedStore(index)
    key, words = Normaliser(store.pack).key, PeerWords({}, {})

    def written(letters: str, sounds: str) -> str:
        roman = "j".join(part.translate(_IN_ARABIZI) for part in re.split("dʒ", phones.decode(sounds)))
        return (romanised and folded(roman)) or key(letters)

    def each() -> Iterator[tuple[str, Record, str]]:
        for record, packed in sorted(store.documents(), key=lambda row: packing.rarity_of(row[1])):
            first, *others = packing.forms_of(packed) or [Form("", "")]
            yield written(record[HEADWORD], first.phones), record, packed
            yield from ((written(form.letters, form.phones), record, packed) for form in others if stems)

    for word, record, packed in each():
        words.frequencies.setdefault(word, 10 ** -packing.rarity_of(packed))
        # Homographs take one place, which byear's own hits do not get.
        known = words.headwords.setdefault(word, [])
        if key(record[HEADWORD]) not in map(key, known):
            known.append(record[HEADWORD])
    return words


def best_peer(index: Path, pairs: Pairs, inflected: bool = False) -> str:
    """Top-1 / top-10 of whichever peer does best on some pairs, and its name."""
    analyzer = Analyzer(EmbeddedStore(index).pack)
    key, romanised = analyzer.normaliser.key, analyzer.pack.own_script and pairs[0][0].isascii()
    known = peer_words(index, romanised, stems=inflected)
    kinds = {"RapidFuzz with stems": RapidFuzzStems} if inflected else {name: TOOLS[name] for name in _STRONGEST}
    tools = {name: kind(known.frequencies, frequencies=known.frequencies) for name, kind in kinds.items()}
    if analyzer.pack.code == "en":
        tools |= {f"Aspell, {mode}": Aspell(known.frequencies, mode=mode) for mode in ("normal", "bad-spellers")}
    queries = [folded(typed) if romanised else key(typed) for typed, _ in pairs]
    scores = {name: tops((known.behind(tool.search(q)) for q in queries), pairs, key) for name, tool in tools.items()}
    best = max(scores, key=lambda name: sum(scores[name]))
    return "{:.1f} / {:.1f}, {}".format(*scores[best], best)
