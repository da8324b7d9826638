"""Text that was typed with the keyboard left on the wrong layout."""

import functools
import itertools
import json
from pathlib import Path

from byear.analyzers.forms import END, START

#: For each language and each pair of consecutive keys, the log odds that they were meant in its layout, not as Roman.
TABLE = Path(__file__).parent / "data" / "layouts.json"
KEYS = "qwertyuiop[]asdfghjkl;'zxcvbnm,./`"
#: What each of `KEYS` types in a language's standard layout, with a space between each. `_` is no letter.
_LETTERS = {
    "ar": "ض ص ث ق ف غ ع ه خ ح ج د ش س ي ب ل ا ت ن م ك ط ئ ء ؤ ر لا ى ة و ز ظ ذ",
    "el": "_ ς ε ρ τ υ θ ι ο π _ _ α σ δ φ γ η ξ κ λ \u0301 _ ζ χ ψ ω β ν μ _ _ _ _",
    "he": "_ _ ק ר א ט ו ן ם פ _ _ ש ד ג כ ע י ח ל ך ף _ ז ס ב ה נ מ צ ת ץ _ _",
    "ru": "й ц у к е н г ш щ з х ъ ф ы в а п р о л д ж э я ч с м и т ь б ю _ ё",
}
LANGUAGES = tuple(_LETTERS)
#: Letters that need the shift key. Any other shifted key counts as unshifted.
_SHIFTED = {"ar": {"H": "أ", "Y": "إ", "N": "آ", "G": "لأ", "T": "لإ", "B": "لآ"}}
_UNSHIFT = str.maketrans('{}:"<>~', "[];',.`")
#: A pair that no layout has, such as one with a digit, rules the layout out.
_IMPOSSIBLE = -1000
#: The log odds above which a text is taken to be in the layout. Arabic's is high, as vowelless Arabizi looks similar.
_LEAST_ODDS = {"ar": 3.0, "el": 1.0, "he": 0.5, "ru": 0.5}
#: The table holds tenths of the natural log of the odds.
SCALE = 10


class KeyboardLayout:
    """One language's keyboard, beside the English one.

    >>> KeyboardLayout("ru").retyped("ghbdtn"), KeyboardLayout("ru").keys_of("руддщ")
    ('привет', 'hello')
    """

    def __init__(self, code: str) -> None:
        self._code = code
        self.letters = {key: letter for key, letter in zip(KEYS, _LETTERS[code].split(), strict=True) if letter != "_"}
        self._typed = str.maketrans(self.letters | _SHIFTED.get(code, {}))
        keys = {letter: key for key, letter in (self.letters | _SHIFTED.get(code, {})).items() if len(letter) == 1}
        self._keys = str.maketrans(keys)

    @functools.cached_property
    def _odds(self) -> dict[tuple[str, str], int]:
        keys = "".join(self.letters)
        rows = json.loads(TABLE.read_bytes())[self._code]
        odds = dict(zip(itertools.product(START + keys, keys + END), map(int, rows.split()), strict=True))
        for key in keys:  # a space ends one word and starts the next
            odds[key, " "], odds[" ", key] = odds[key, END], odds[START, key]
        return odds

    def odds(self, text: str) -> float:
        """The log of the odds that ASCII text was meant in this layout, and not as the Roman letters that it shows."""
        keys = text if text.isalpha() and text.islower() else text.lower().translate(_UNSHIFT)
        pairs = zip(START + keys, keys + END, strict=True)
        return sum(map(self._odds.get, pairs, itertools.repeat(_IMPOSSIBLE))) / SCALE

    def retyped(self, text: str) -> str:
        """What the keys of a text type in this layout, or nothing if it was probably meant as it stands.

        An accent's key comes before its letter.
        """
        if not text.isascii() or self.odds(text) <= _LEAST_ODDS[self._code]:
            return ""
        typed = text.translate(_UNSHIFT).translate(self._typed).lower().translate(self._typed)
        first, *accented = typed.split("\u0301")
        return first + "".join(f"{part[:1]}\u0301{part[1:]}" for part in accented)

    def keys_of(self, text: str) -> str:
        """What the keys that typed a text in this layout show in the English one."""
        return text.translate(self._keys).lower()


@functools.cache
def layout(code: str) -> KeyboardLayout | None:
    """A language's layout, if it is known."""
    return KeyboardLayout(code) if code in _LETTERS else None


def in_english_layout(text: str) -> str:
    """The Roman letters on the keys of a text that is wholly in one of the layouts, or else nothing."""
    for known in filter(None, map(layout, LANGUAGES)):
        if (keys := known.keys_of(text)).isascii() and keys.replace(" ", "").isalpha():
            return keys
    return ""
