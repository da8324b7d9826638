"""Other spelling correctors, each over a given word list, with `search(query)` giving its ten best words.

None of them keeps a cache of queries. They are for benchmarks only: Aspell is LGPL and loaded from the system.
"""

import ctypes
import ctypes.util
import math
import re
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import OSA

LIMIT = 10
_SKELETON_WEIGHT, _PRIOR_WEIGHT, _AFFIX = 1.5, 0.2, 0.6
_PREFIXES = re.compile(
    "u?([bl]i?)?[ai]?l|u?(ma)?(ka|bi?|ha)?([itn]a?|[tn]i|a)|u|bi?"
    "|[وف]?([بلك]?ال|لل|[بل]|[سل]?[يتنا])?"
)  # fmt: skip
_SUFFIXES = re.compile(
    "(a?t|[iu]n|i|u)?(i|u|[ai]?k|a?h|[hn]a|ni|[hk]um)?c?"
    "|(ا?ت|[يوا]ن|وا?|ا)?(ي|ك|ه|ها|نا|ني|[هك]م|هما)?"
)  # fmt: skip
_DIGRAPHS = {
    "3'": "g",
    "6'": "d",
    "9'": "d",
    "7'": "x",
    "gh": "g",
    "kh": "x",
    "sh": "c",
    "ch": "c",
    "th": "t",
    "dh": "d",
    "ee": "i",
    "'": "",
}
_DIGRAPH = re.compile("|".join(_DIGRAPHS))
_LETTERS = str.maketrans("457689qpveowy", "cxhtkkkbfauui", "2")


def folded(text: str) -> str:
    """Arabizi with one letter for each group of like sounds, and no letter doubled."""
    return re.sub(r"(.)\1+", r"\1", _DIGRAPH.sub(lambda match: _DIGRAPHS[match[0]], text.lower()).translate(_LETTERS))


class Aspell:
    """GNU Aspell in this process, with its English sound rules. Needs the Debian packages aspell and aspell-en.

    `mode` is one of ultra, fast, normal, slow and bad-spellers.
    """

    def __init__(self, words: Iterable[str], *, mode: str = "normal") -> None:
        library = ctypes.util.find_library("aspell")
        if not library or not shutil.which("aspell"):
            raise SystemExit("GNU Aspell is not installed; install the Debian packages aspell and aspell-en")
        self._library = ctypes.CDLL(library)
        pointer, text, number = ctypes.c_void_p, ctypes.c_char_p, ctypes.c_int
        self._suggest = self._function("aspell_speller_suggest", pointer, pointer, text, number)
        self._elements = self._function("aspell_word_list_elements", pointer, pointer)
        self._next = self._function("aspell_string_enumeration_next", text, pointer)
        self._delete = self._function("delete_aspell_string_enumeration", None, pointer)
        with tempfile.TemporaryDirectory() as folder:
            master = Path(folder) / "words.rws"
            create = ["aspell", "--lang=en", "--encoding=utf-8", "create", "master", str(master)]
            subprocess.run(create, input="\n".join(words).encode(), check=True)
            config = self._function("new_aspell_config", pointer)()
            options = {"lang": "en", "encoding": "utf-8", "master": str(master), "sug-mode": mode, "home-dir": folder}
            for key, value in options.items():
                self._function("aspell_config_replace", number, pointer, text, text)(
                    config, key.encode(), value.encode()
                )
            speller = self._function("new_aspell_speller", pointer, pointer)(config)
        if self._function("aspell_error_number", number, pointer)(speller):
            raise SystemExit(f"Aspell: {self._function('aspell_error_message', text, pointer)(speller).decode()}")
        self._speller = self._function("to_aspell_speller", pointer, pointer)(speller)

    def _function(self, name: str, result: Any, *arguments: Any) -> Callable[..., Any]:
        function = self._library[name]
        function.restype, function.argtypes = result, arguments
        return function

    def search(self, query: str) -> list[str]:
        """Suggestions that split the query in two are passed over, as they are never the answer here."""
        suggestions = self._suggest(self._speller, query.encode(), -1)
        if not suggestions:
            return []
        elements = self._elements(suggestions)
        found: list[str] = []
        while len(found) < LIMIT and (word := self._next(elements)) is not None:
            if b" " not in word and b"-" not in word:
                found.append(word.decode())
        self._delete(elements)
        return found


class SymSpell:
    """symspellpy, up to two edits away. The commoner of two equally near words comes first."""

    def __init__(self, words: Iterable[str], *, frequencies: Mapping[str, float] | None = None) -> None:
        import symspellpy

        self._speller = symspellpy.SymSpell(max_dictionary_edit_distance=2)
        self._everything = symspellpy.Verbosity.ALL
        for word in words:
            self._speller.create_dictionary_entry(word, 1 + round(1e10 * (frequencies or {}).get(word, 0)))

    def search(self, query: str) -> list[str]:
        return [item.term for item in self._speller.lookup(query, self._everything)[:LIMIT]]


class RapidFuzzScan:
    """A scan of every word by OSA distance. The commoner of two equally near words comes first."""

    def __init__(self, words: Iterable[str], *, frequencies: Mapping[str, float] | None = None) -> None:
        self._words = sorted(words, key=lambda word: -(frequencies or {}).get(word, 0))

    def search(self, query: str) -> list[str]:
        return [word for word, _, _ in process.extract(query, self._words, scorer=OSA.distance, limit=LIMIT)]


class RapidFuzzSkeletons:
    """Two scans: the OSA distance between the words, plus that between their consonants, plus a weighted word prior.

    The weights were chosen on the dev sets.
    """

    def __init__(self, words: Iterable[str], *, frequencies: Mapping[str, float] | None = None) -> None:
        self._words = list(words)
        self._skeletons = [self._skeleton(word) for word in self._words]
        rarities = [-math.log10(frequencies[word]) if frequencies else 0.0 for word in self._words]
        self._prior = _PRIOR_WEIGHT * np.array(rarities, np.float32)

    @staticmethod
    def _skeleton(word: str) -> str:
        return re.sub("[aeiouاوي]", "", word)

    def _readings(self, query: str) -> dict[str, float]:
        return {query: 0.0}

    def search(self, query: str) -> list[str]:
        readings = self._readings(query)
        whole = process.cdist(list(readings), self._words, scorer=OSA.distance)
        consonants = process.cdist(list(map(self._skeleton, readings)), self._skeletons, scorer=OSA.distance)
        own = np.array(list(readings.values()))[:, None]
        costs = (whole + _SKELETON_WEIGHT * consonants + own).min(axis=0) + self._prior
        best = np.argpartition(costs, min(LIMIT, len(costs) - 1))[:LIMIT]
        return [self._words[number] for number in best[np.argsort(costs[best], kind="stable")]]


class RapidFuzzStems(RapidFuzzSkeletons):
    """The same for an inflected Arabic word, `folded` or as a key, which is also tried without its usual affixes."""

    def _readings(self, query: str) -> dict[str, float]:
        starts = [0, *(n for n in range(1, len(query)) if _PREFIXES.fullmatch(query, 0, n))]
        ends = [len(query), *(n for n in range(1, len(query)) if _SUFFIXES.fullmatch(query, n))]
        cut = {query[a:b]: _AFFIX * ((a > 0) + (b < len(query))) for a in starts for b in ends if b - a > 1}
        return cut | {query: 0.0}


#: The tools that serve any language.
TOOLS = {"symspellpy": SymSpell, "RapidFuzz scan": RapidFuzzScan, "RapidFuzz with skeletons": RapidFuzzSkeletons}
