"""Example queries made from the dictionary at hand: common words, written as a listener might write them."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from byear.analyzers.forms import Form
from byear.analyzers.languages.catalogue import GENERIC, shipped_pack
from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics import phones
from byear.analyzers.phonetics.habits import Habits
from byear.index import Index
from byear.plugin_config import packing
from byear.queries.results.hit import Hit, packed_forms
from byear.support.errors import LimitError

#: A larger sample holds commoner words, but each of its words is a search.
_FILE_SAMPLE, _CLUSTER_SAMPLE = 600, 60
_WANTED, _TRIES = 5, 30
_OFTEN_IN_100 = 10
_GOOD_LENGTHS = range(4, 10)


class Suggestion(NamedTuple):
    """A query, and the first meaning of the word that it finds."""

    query: str
    gloss: str = ""


class _Listener:
    """Ways to write down a word that was only heard. Each gives "" for a word that it does not suit."""

    def __init__(self, pack: Pack) -> None:
        self._habits = habits = Habits(pack)
        self._naive = habits if habits.own_script else Habits(shipped_pack(GENERIC))
        self._mishearings = {
            self._letter(phones.encode(sound)): self._letter(phones.encode(max(heard, key=heard.__getitem__)))
            for sound, heard in pack.heard.items()
            if max(heard.values()) >= _OFTEN_IN_100
        }

    def _letter(self, sound: str) -> str:
        return next(iter(self._habits.spelled(sound)), "")

    def _typed(self, form: Form, allowed: Callable[[str], bool]) -> str:
        pieces = []
        for phone in form.phones:
            chances = self._naive.typed(phone)
            ways = (way for way in chances if not way or (way.isascii() and allowed(way)))
            pieces.append(max(ways, key=chances.__getitem__, default=""))
        return "".join(pieces)

    def in_letters(self, form: Form) -> str:
        return self._typed(form, str.isalpha)

    def with_digits(self, form: Form) -> str:
        typed = self._typed(form, str.isalnum)
        return "" if typed.isalpha() else typed

    def misheard(self, form: Form) -> str:
        if self._habits.own_script:
            for letter in form.letters:
                if heard := self._mishearings.get(letter):
                    return form.letters.replace(letter, heard, 1)
        return ""

    def in_ipa(self, form: Form) -> str:
        return f"/{phones.decode(form.phones).replace(phones.OPTIONAL_VOWEL, '')}/" if form.phones else ""


def choose_examples(index: Index, pack: Pack) -> list[Suggestion]:
    """Up to five queries in different styles. Each has been tried, and finds its own word first."""
    words = _common_words(index)
    listener = _Listener(pack)
    styles = [listener.in_letters, listener.with_digits, listener.misheard, listener.in_letters, listener.in_ipa]
    examples = []
    for style in [*styles, listener.in_letters, listener.in_letters]:
        for hit, form in words[:_TRIES]:
            found = _first_hits(index, [query]) if (query := style(form)) else []
            if found and found[0].id == hit.id and not found[0].exact:
                examples.append(Suggestion(query, "".join(hit.glosses[:1])))
                words.remove((hit, form))
                break
        if len(examples) == _WANTED:
            break
    return examples or [Suggestion(hit.headword, "".join(hit.glosses[:1])) for hit, _ in words[:_WANTED]]


def _common_words(index: Index) -> list[tuple[Hit, Form]]:
    """A sample of entries with their first forms: single words of a handy length first, and the commonest of those."""
    ranked, size = [], _FILE_SAMPLE if index.info()["store"] == "embedded" else _CLUSTER_SAMPLE
    for hit in dict.fromkeys(_first_hits(index, (entry.headword for entry in index.sample(size)))):
        forms, rarity = packing.forms_of(packed_forms(hit)), packing.rarity_of(packed_forms(hit))
        if forms:
            awkward = len(forms[0].letters) not in _GOOD_LENGTHS or " " in hit.headword
            ranked.append(((awkward, rarity), hit, forms[0]))
    return [(hit, form) for _, hit, form in sorted(ranked, key=lambda row: row[0])]


def _first_hits(index: Index, queries: Iterable[str]) -> list[Hit]:
    hits = []
    for query in queries:
        try:
            hits += index.search(query, 1)
        except LimitError:
            continue  # A word that spells out too long to type is no example.
    return hits
