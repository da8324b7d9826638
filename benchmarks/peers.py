"""Other spelling correctors, each over a given word list, with `search(query)` giving its ten best words.

None of them keeps a cache of queries. They are for benchmarks only: Aspell is LGPL and loaded from the system.
"""

import ctypes
import ctypes.util
import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

from rapidfuzz import process
from rapidfuzz.distance import OSA

LIMIT = 10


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
