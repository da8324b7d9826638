"""Language packs: everything that byear knows about a language, as data. docs/languages.md describes the keys."""

import math
import re
import unicodedata
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple, TypeVar

from byear.support.errors import InputError

T = TypeVar("T")
Weights = dict[str, dict[str, float]]
#: The keys that the costs of edits are worked out from.
_HABIT_KEYS = (
    "script", "pronouncer", "keep", "fold", "sounds", "typed", "heard", "edits", "transcribed", "keyboard", "spell",
    "classes", "respelled", "respelling", "lettered", "contrasts",
)  # fmt: skip


class Rewrite(NamedTuple):
    """A regular expression and its replacement. As a variant or a reading, it also has a cost and a kind."""

    pattern: re.Pattern[str]
    replacement: str
    cost: float = 0.0
    kind: str = "dialect"


def rewrite(text: str, rules: list[Rewrite]) -> str:
    """Apply each rule in turn."""
    for rule in rules:
        text = rule.pattern.sub(rule.replacement, text)
    return text


class Pack:
    """A checked language pack. `data` is its TOML as plain values, which an index stores."""

    def __init__(self, data: Mapping[str, Any], source: str = "language pack") -> None:
        self.data = dict(data)
        self.source = source
        self._known: list[str] = []
        self._classes = self._take("classes", _texts, {})
        self.code = self._take("code", _text, "")
        self.name = self._take("name", _text, self.code)
        self.tags = self._take("tags", _text_list, [])
        self.script = self._take("script", _text, "").upper()
        #: Whether the language is written in letters other than Roman ones.
        self.own_script = self.script not in ("", "LATIN")
        self.pronouncer = self._take("pronouncer", _text, "")
        self.articles = self._take("articles", _text_list, [])
        self.keep = self._take("keep", _text, "")
        self.replace = self._take("replace", _by_character, {})
        self.replaces_ascii = any(char.isascii() and char.isalnum() for char in self.replace)
        self.fold = self._take("fold", _by_character, {})
        self.decompose = self._take("decompose", _flag, False)
        self.normalise = self._take("normalise", self._rewrites, [])
        self.spellings = self._take("spellings", self._rewrites, [])
        self.reading = self._take("reading", self.pattern, "(?!)")
        #: Whether the sounds of a headword come from the readings that the dictionary gives.
        self.has_readings = "reading" in self.data
        self.unsaid = self._take("unsaid", self.pattern, "(?!)")
        #: Whether marks tell words apart: tones and the like in IPA, and accents in spelling and in word counts.
        self.contrasts = self._take("contrasts", _flag, False)
        self.pronounce = self._take("pronounce", self._rewrites, [])
        self.adjust = self._take("adjust", self._rewrites, [])
        self.pause = self._take("pause", self._rewrites, [])
        self.romanised = self._take("romanised", self._rewrites, [])
        self.romanised_clue = self._take("romanised_clue", self.pattern, "(?!)")
        self.spell = self._take("spell", self._rewrites, [])
        self.variants = self._take("variants", self._rewrites, [])
        self.drop_article = self._take("drop_article", self._rewrites, [])
        self.typing = self._take("typing", self._rewrites, [])
        self.readings = self._take("readings", self._rewrites, [])
        self.expert_clue = self._take("expert_clue", self.pattern, "(?!)")
        self.sounds = self._take("sounds", _weights, {})
        self.typed = self._take("typed", _weights, {})
        self.respelled = self._take("respelled", _weights, {})
        #: Whether a query may owe nothing to the spelling, as an English reader's respelling does. Words are then also
        #: looked up by their phones alone, and the ways to type them are worked out from the pack's letters. Arabic and
        #: English list those ways themselves, as did every pack that the first release stored.
        self.sounds_first = bool(self.respelled)
        self.respelling = self._take("respelling", _number, 50)
        self.lettered = self._take("lettered", _weights, {})
        self.heard = self._take("heard", _weights, {})
        self.edits = self._take("edits", _costs, {})
        self.transcribed = self._take("transcribed", _texts, {})
        self.keyboard = self._take("keyboard", _text_list, [])
        #: The table that `analyzers.morphology` reads.
        self.morphology = self._take("morphology", lambda value: _expect(value, dict, "a table"), {})
        for key in self.data.keys() - self._known:
            raise InputError(f"{source}: unknown key '{key}'; the keys are {', '.join(sorted(self._known))}")
        if not self.code:
            raise InputError(f'{source}: there is no language code; add a line such as code = "pl"')

    def habit_data(self) -> dict[str, Any]:
        """The part of `data` that the costs of edits depend on, which a model records."""
        return {key: self.data[key] for key in _HABIT_KEYS if key in self.data}

    def _take(self, key: str, read: Callable[[Any], T], default: object) -> T:
        self._known.append(key)
        try:
            return read(self.data.get(key, default))
        except (ValueError, IndexError, re.error) as error:
            raise InputError(f"{self.source}: in '{key}': {error}; see docs/languages.md for its form") from None

    def pattern(self, value: Any) -> re.Pattern[str]:
        """A regular expression in which `{NAME}` stands for one of the pack's classes."""
        return re.compile(re.sub(r"\{([A-Za-z_]+)\}", lambda name: self._classes.get(name[1], name[0]), _text(value)))

    def _rewrites(self, value: Any) -> list[Rewrite]:
        rules = []
        for rule in _expect(value, list, "a list of rules"):
            if not isinstance(rule, list) or not 2 <= len(rule) <= 4 or rule[3:] not in ([], ["article"], ["dialect"]):
                raise ValueError(f"expected [pattern, replacement] or [pattern, replacement, cost], found {rule!r}")
            rules.append(Rewrite(self.pattern(rule[0]), _text(rule[1]), _number((*rule, 0)[2]), *rule[3:]))
            rules[-1].pattern.sub(rules[-1].replacement, "")  # refuses a replacement that names a missing group
        return rules


def _expect(value: Any, kind: type[T], description: str) -> T:
    if not isinstance(value, kind):
        raise ValueError(f"expected {description}, found {value!r}")
    return value


def _text(value: Any) -> str:
    return _expect(value, str, "text in quotes")


def _flag(value: Any) -> bool:
    return _expect(value, bool, "true or false")


def _number(value: Any) -> float:
    if not isinstance(value, int | float) or not math.isfinite(value) or not 0 <= value <= 100:
        raise ValueError(f"expected a number from 0 to 100, found {value!r}")
    return float(value)


def _text_list(value: Any) -> list[str]:
    return [_text(item) for item in _expect(value, list, "a list")]


def _texts(value: Any) -> dict[str, str]:
    return {key: _text(item) for key, item in _expect(value, dict, "a table").items()}


def _by_character(value: Any) -> dict[str, str]:
    """A table whose every key character maps to the key's value."""
    table = _texts(value)
    for item in table.values():
        if any(char not in " '" and unicodedata.category(char)[0] not in "LMN" for char in item):
            raise ValueError(f"expected letters, found {item!r}")
    return {char: item for chars, item in table.items() for char in chars}


def _weights(value: Any) -> Weights:
    """A table of weighted alternatives. A plain text stands for itself with weight 1."""
    table = {}
    for key, item in _expect(value, dict, "a table").items():
        options = {item: 1} if isinstance(item, str) else _expect(item, dict, "text or a table of weights")
        table[key] = {option: _number(weight) for option, weight in options.items() if weight != 0}
        if not table[key]:
            raise ValueError(f"'{key}' has no alternative with a weight above 0")
    return table


def _costs(value: Any) -> Weights:
    return {
        key: {option: _number(cost) for option, cost in _expect(item, dict, "a table of costs").items()}
        for key, item in _expect(value, dict, "a table").items()
    }
