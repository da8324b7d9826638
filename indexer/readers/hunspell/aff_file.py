"""A Hunspell .aff file: its settings, and its rules for prefixes and suffixes."""

import io
import re
from collections.abc import Iterator
from typing import NamedTuple

from byear.indexer.readers.common.source import Source
from byear.support.errors import InputError, LimitError
from byear.support.files.limits import MAX_AFFIX_FILE_SIZE
from byear.support.files.text import decode, numbered_lines
from byear.support.replacing import LongestMatch

PREFIX, SUFFIX = "PFX", "SFX"
Flags = frozenset[str]
_SET = re.compile(rb"(?:^|[\r\n]|\xef\xbb\xbf)\s*SET[ \t]+([\w-]+)", re.IGNORECASE)
_CODECS = {"microsoft-cp1251": "cp1251", "tis620-2533": "tis-620"}
#: Other white space can be a flag.
BLANKS = re.compile("[ \t]+")
_TEST = re.compile(r"\[(\^?)([^\]]*)\]|(.)")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
#: The settings that name one flag, under their present names.
_MARKS = {
    **{name: name for name in ("NEEDAFFIX", "FORBIDDENWORD", "ONLYINCOMPOUND", "CIRCUMFIX")},
    "PSEUDOROOT": "NEEDAFFIX",
}


class AffixRule(NamedTuple):
    """Takes `strip` off one end of a word and puts `add` there. All its texts are written from that end inwards."""

    strip: str
    add: str
    #: For each of the word's letters in turn, some letters, and whether it must be one of them or none.
    tests: tuple[tuple[str, bool], ...]
    #: The flags that the new word has, and whether it may also have an affix on its other side.
    flags: Flags
    combines: bool


class AffixFile:
    """What a .dic needs of its .aff. Without one, each character is a flag and there are no rules."""

    def __init__(self) -> None:
        self.name = self.encoding = self.language = ""
        self.rules: dict[str, dict[str, list[AffixRule]]] = {PREFIX: {}, SUFFIX: {}}
        #: The flag that each of `_MARKS` names.
        self.marks = dict.fromkeys(_MARKS.values(), "")
        self._style, self._ignored = "", dict[int, int | None]()
        self._lists: dict[str, list[str]] = {"AF": [], "AM": [], "OCONV": []}
        self._flags: dict[str, Flags] = {}
        #: Gives a word as people write it, where the files have a spelling of their own.
        self.shown = LongestMatch({})

    def load(self, name: str, source: Source) -> None:
        """Read a file. Settings may come after the rules that they bear on."""
        self.name, rules, counted = name, [], set()
        for number, line in self._lines(source):
            key, _, rest = " ".join(BLANKS.split(line.strip(" \t"))).partition(" ")
            key, value = key.upper(), rest.partition(" ")[0]
            if key in self.rules:
                rules.append((number, key, rest.split(" ")))
            elif key in self._lists:
                # A list's first line only gives its length.
                self._lists[key] += [rest] if key in counted else []
                counted.add(key)
            elif key in _MARKS:
                self.marks[_MARKS[key]] = value
            elif key == "FLAG":
                self._style = value.lower()
            elif key == "LANG":
                self.language = value
            elif key == "IGNORE":
                self._ignored = str.maketrans("", "", value)
        self.marks = {mark: self._split(flag)[0] if flag else "" for mark, flag in self.marks.items()}
        pairs = (pair.split(" ") for pair in self._lists["OCONV"])
        self.shown = LongestMatch({pair[0]: pair[1] for pair in pairs if len(pair) > 1})
        self._add_rules(rules, source)

    def _lines(self, source: Source) -> Iterator[tuple[int, str]]:
        with source.open(self.name) as stream:
            if len(data := stream.read(MAX_AFFIX_FILE_SIZE + 1)) > MAX_AFFIX_FILE_SIZE:
                raise LimitError(f"{self.name}: is over {MAX_AFFIX_FILE_SIZE:,} bytes; give the .dic without it")
        named = declared[1].decode().lower() if (declared := _SET.search(data)) else ""
        self.encoding = _CODECS.get(named, named)
        lenient = data.decode("utf-8-sig", "surrogateescape")
        stray = len(_STRAY_BYTE.findall(lenient))
        if named == "utf-8" and not source.encoding and 0 < 2 * stray < len(re.findall("[^\0-\x7f]", lenient)):
            # Flags are bytes, even among UTF-8, and comments may be in any encoding.
            self._style = "bytes"
            yield from numbered_lines(io.StringIO(lenient, newline=None), self.name)
        else:
            with decode(io.BytesIO(data), self.name, source.encoding, source.report, self.encoding) as text:
                yield from numbered_lines(text, self.name)

    def _add_rules(self, lines: list[tuple[int, str, list[str]]], source: Source) -> None:
        combining: dict[tuple[str, str], bool] = {}
        for number, side, fields in lines:
            if len(fields) < 3:
                source.report.skip("affix rule that is cut short", f"{self.name}, line {number}")
                continue
            flag, (strip, added, condition) = "".join(self._split(fields[0])[:1]), [*fields[1:], "."][:3]
            if strip.upper() in ("Y", "N") and added.isdecimal() and (added != "0" or (side, flag) not in combining):
                combining[side, flag] = strip.upper() == "Y"
                continue
            add, _, flags = added.partition("/")
            step = 1 if side == PREFIX else -1
            strip, add = ("" if text == "0" else self.bare(text)[::step] for text in (strip, add))
            condition = "." if condition.startswith("#") else condition
            tests = [
                (one or many, not negated) if one != "." else ("", False)
                for negated, many, one in _TEST.findall(condition)
            ]
            rule = AffixRule(strip, add, tuple(tests[::step]), self.flags(flags), combining.get((side, flag), True))
            self.rules[side].setdefault(flag, []).append(rule)
        if lines and not any(self.rules.values()):
            raise InputError(f"{self.name}, line {lines[0][0]}: no affix rule can be read; mend it, or move it away")

    def _split(self, text: str) -> list[str]:
        if self._style == "long":
            return [text[at : at + 2] for at in range(0, len(text), 2)]
        if self._style == "num":
            return [number.lstrip("0") or "0" for number in text.split(",")]
        return list(text.encode("utf-8", "surrogateescape").decode("latin-1") if self._style == "bytes" else text)

    def _listed(self, key: str, text: str) -> str:
        """The text that a number stands for, in a file with a table of aliases (AF or AM). Other text is unchanged."""
        listed = self._lists[key]
        return listed[int(text) - 1] if text.isdecimal() and len(text) < 9 and 0 < int(text) <= len(listed) else text

    def flags(self, text: str) -> Flags:
        """The flags after a slash."""
        if (flags := self._flags.get(text)) is None:
            flags = frozenset(self._split(self._listed("AF", text).partition(" ")[0])) if text else frozenset()
            if len(self._flags) < 100_000:
                self._flags[text] = flags
        return flags

    def description(self, text: str) -> str:
        """The fields after a word, such as `po:noun`."""
        return self._listed("AM", text)

    def bare(self, text: str) -> str:
        """A word as rules see it, without the characters that they ignore."""
        return text.translate(self._ignored) if self._ignored else text
