"""An entry as the forms that find it, and a query as its readings."""

import re
import unicodedata
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from byear.analyzers.entry import Entry
from byear.analyzers.forms import Form
from byear.analyzers.languages.pack import Pack, rewrite
from byear.analyzers.phonetics import phones
from byear.analyzers.phonetics.sounds import Sounds, Speaker
from byear.analyzers.text import layouts
from byear.analyzers.text.normalise import Normaliser
from byear.analyzers.text.romanise import romanise
from byear.support.errors import InputError, LimitError
from byear.support.limits import MAX_HEADWORD_LENGTH, MAX_QUERY_LENGTH

if TYPE_CHECKING:
    from byear.analyzers.phonetics.accents import Accent

#: Increase this when a change would stop queries from matching the forms that existing indexes store.
ANALYZER_VERSION = 1
Reading = tuple[str, float]

#: The most letters in all of a query's readings together. Ligatures can make even the first longer than what was typed.
_MAX_LETTERS = 2 * MAX_QUERY_LENGTH
_KIND_COSTS = {"headword": 0.0, "spelling": 0.0, "variant": 0.5, "inflection": 1.5}
_WORD_OF_PHRASE_COST = 2.5
_GUESSED_SPELLING_COST = 1.5
_OTHER_PRONUNCIATION_COST = 0.2
#: Breaks the tie between a spelling and the same with a letter that the pack replaces, such as Arabic yeh in Persian.
_ODD_LETTER_COST = 0.05
_ROMANISED_QUERY_COST = 1.0
_CORRECTED_COST = 0.5
_WRONG_LAYOUT_COST = 3.0
_IPA_CLUE = re.compile(r"^/.+/$|^\[.+\]$|[ːˈˌˤʰʷ˥-˩\u0250-\u0293\u0296-\u02afθðħŋ]|(?<=[a-z]):")
_ONLY_IPA = re.compile("[\0-/:-\u036f\u1d00-\u1effβθχ‿⁴⁵’]+")
_PRONUNCIATION_BREAK = re.compile(r"[,;~|]|(?<=[/\]])\s+(?=[/\[])")


class Query(NamedTuple):
    """An analysed query."""

    text: str
    #: Equal to one of `Analysis.keys` on an exact match. Empty when there is nothing to look for.
    key: str
    #: "native" in a pack's own non-Roman script, "ipa", "expert" when the pack's clue matches, else "roman".
    style: str
    #: Normalised texts, each with a cost. The first is the query as typed.
    readings: tuple[Reading, ...]
    #: The encoded phones of an IPA query.
    phones: str = ""
    #: For a query typed in the wrong keyboard layout, the key of the text as typed. `key` is that of the text meant.
    literal_key: str = ""

    @property
    def keys(self) -> tuple[str, ...]:
        """Each key that makes an exact match."""
        return () if not self.key else (self.key, self.literal_key) if self.literal_key else (self.key,)


class Analysis(NamedTuple):
    """An analysed entry."""

    ipa: str
    keys: tuple[str, ...]
    forms: tuple[Form, ...]


class Analyzer:
    """Analyses the entries and queries of one language.

    >>> from byear.analyzers.languages.catalogue import load_pack
    >>> Analyzer(load_pack("ar")).entry(Entry("1", "الشَّمْس")).ipa
    'ʔaʃʃams'
    """

    def __init__(self, pack: Pack, accent: "Accent | None" = None, speaker: Speaker | None = None) -> None:
        self.pack = pack
        self.normaliser = Normaliser(pack)
        self.sounds = Sounds(pack, speaker)
        self._layout = layouts.layout(pack.code) if pack.own_script else None
        self._accent = accent

    def query(self, text: str, corrected: str = "") -> Query:
        """Analyse what a user typed. A `corrected` text is one more reading."""
        if not isinstance(text, str):
            raise InputError(f"a query must be text, not {type(text).__name__}")
        if len(text) > MAX_QUERY_LENGTH:
            raise LimitError(f"the query has {len(text)} characters, over the limit of {MAX_QUERY_LENGTH}; shorten it")
        normaliser, pack = self.normaliser, self.pack
        text = normaliser.tidy(text)
        plain = text.isascii() and text.isalnum() and text.islower()
        typed = text if plain or not pack.typing else rewrite(text, pack.typing)
        spaced = normaliser.letters(typed)
        letters = spaced.replace(" ", "")
        key = normaliser.fold(letters) if typed == text else normaliser.key(text)
        literal_key = ""
        if retyped := self._layout.retyped(text) if self._layout else "":
            key, literal_key = normaliser.key(retyped), key or text
            letters = letters or normaliser.letters(retyped).replace(" ", "")
        if not key or not letters:
            return Query(text, text, "roman", ())
        if len(letters) > _MAX_LETTERS:
            raise LimitError(f"the query spells out to {len(letters)} letters, over {_MAX_LETTERS}; shorten it")
        readings = {letters: 0.0}
        for reading, cost in self._other_readings(spaced, corrected, retyped):
            reading = reading.replace(" ", "")
            if 0 < len(reading) <= _MAX_LETTERS - sum(map(len, readings)) and cost < readings.get(reading, 99):
                readings[reading] = cost
        style, heard = "expert" if pack.expert_clue.search(letters) else "roman", ""
        if not plain:
            if self.pack.own_script and self.sounds.in_own_script(letters):
                style = "native"
            elif looks_like_ipa(text):
                heard = phones.encode(self.sounds.read(text))
                style = "ipa" if heard else style
        return Query(text, key, style, tuple(readings.items()), heard, literal_key)

    def _other_readings(self, spaced: str, corrected: str, retyped: str) -> Iterator[Reading]:
        normaliser = self.normaliser
        if corrected:
            yield normaliser.letters(corrected), _CORRECTED_COST
        if retyped:
            retyped = normaliser.letters(retyped)
            yield retyped, _WRONG_LAYOUT_COST
            yield romanise(retyped), _WRONG_LAYOUT_COST  # for the phones, which are compared with Roman letters
        elif self.pack.script == "LATIN" and not spaced.isascii():
            yield layouts.in_english_layout(spaced), _WRONG_LAYOUT_COST
        short = normaliser.unstretch(spaced)
        if short != spaced:
            yield short, _CORRECTED_COST
        for rule in self.pack.readings:
            if rule.pattern.search(short):
                yield normaliser.letters(rule.pattern.sub(rule.replacement, short)), rule.cost
        if not short.isascii() and not (
            self.pack.own_script and self.pack.romanised and self.sounds.in_own_script(short)
        ):
            yield romanise(self.pack.unsaid.sub("", short)), _ROMANISED_QUERY_COST

    def entry(self, entry: Entry) -> Analysis:
        """An entry's IPA, its exact-match keys and its forms. A very long text is matched on its start."""
        own = self.own_ipa(entry)
        shown = entry.pronunciations[0] if entry.pronunciations else ""
        keys: dict[str, None] = {}
        forms: dict[tuple[str, str], Form] = {}
        for text, kind in written_forms(entry, self.pack):
            marked = self.normaliser.marked(text)
            words = self.normaliser.words(marked)
            keys[self.normaliser.fold("".join(words)) or self.normaliser.tidy(text)] = None
            if len(text) > MAX_HEADWORD_LENGTH:
                marked = self.normaliser.marked(text[:MAX_HEADWORD_LENGTH])
                words = self.normaliser.words(marked)
            if not words:
                continue
            said = own and kind in ("headword", "spelling") and not self.pack.reading.fullmatch(text)
            ipas = own if said else self.sounds.pronounce(marked)
            if not shown and ipas:
                shown = _display(ipas[0], derived=self.sounds.in_own_script(marked))
            odd = self.pack.sounds_first and not self.pack.replace.keys().isdisjoint(text)
            for form in self._forms(words, ipas or [""], kind, guess=ipas is own):
                if odd:
                    form = form._replace(cost=form.cost + _ODD_LETTER_COST)
                known = forms.get(form[:2])
                if form.letters and (known is None or form.cost < known.cost):
                    forms[form[:2]] = form
        return Analysis(shown, tuple(filter(None, keys)), tuple(forms.values()))

    def own_ipa(self, entry: Entry) -> list[str]:
        """The IPA of the pronunciations and readings that the dictionary gives for an entry."""
        given = [part for text in entry.pronunciations for part in _PRONUNCIATION_BREAK.split(text)]
        return [ipa for ipa in (self._read(part[: 2 * MAX_HEADWORD_LENGTH]) for part in given) if phones.encode(ipa)]

    def _read(self, pronunciation: str) -> str:
        if self.pack.reading.fullmatch(pronunciation):
            return self.sounds.pronounce(self.normaliser.marked(pronunciation))[0]
        return self.sounds.read(pronunciation)

    def _forms(self, words: list[str], ipas: list[str], kind: str, guess: bool) -> Iterator[Form]:
        written = " ".join(words)
        foreign = not written.isascii() if not self.pack.own_script else not self.sounds.in_own_script(written)
        for place, ipa in enumerate(ipas):
            cost = _KIND_COSTS[kind] + (_OTHER_PRONUNCIATION_COST if place else 0.0)
            spelled = self.normaliser.letters(self.sounds.spell(ipa)) if guess or foreign else ""
            if foreign and spelled:  # a romanised headword is matched as the language's own script would have it
                yield from self._variants(spelled, ipa, cost, kind)
                continue
            yield from self._variants(written, ipa, cost, kind)
            if spelled and self.normaliser.fold(spelled) != self.normaliser.fold(written):
                yield Form(spelled.replace(" ", ""), phones.encode(ipa), cost + _GUESSED_SPELLING_COST, "dialect")
            if written.isascii() or self.pack.romanised or self.pack.unsaid.search(written):
                continue
            if (roman := romanise(written)) != written and not (guess and self.pack.has_readings):
                yield from self._variants(roman, ipa, cost, "spelling" if kind == "headword" else kind)

    def _variants(self, written: str, ipa: str, cost: float, kind: str, split: bool = True) -> Iterator[Form]:
        """A spelling's own form, the pack's variants of it, its accented forms, and the forms of its words."""
        letters, sounds = written.replace(" ", ""), phones.encode(ipa)
        yield Form(letters, sounds, cost, kind)
        for rule in self.pack.variants:
            if rule.pattern.search(written):
                variant = self.normaliser.letters(rule.pattern.sub(rule.replacement, written)).replace(" ", "")
                said = phones.encode(rewrite(ipa, self.pack.drop_article)) if rule.kind == "article" else sounds
                yield Form(variant, said, cost + rule.cost, rule.kind if kind == "headword" else kind)
        if self._accent:
            for accented, extra in self._accent.variants(tuple(phones.decode(phone) for phone in sounds)):
                yield Form(letters, phones.encode("".join(accented)), cost + max(extra, 0.0), "accent")
        if split and " " in written:
            words, ipas = written.split(), ipa.split()
            for place, word in enumerate(words):
                if len(word) > 1 and word not in self.pack.articles:
                    said = ipas[place] if len(ipas) == len(words) else "".join(self.sounds.pronounce(word)[:1])
                    yield from self._variants(word, said, cost + _WORD_OF_PHRASE_COST, "word", split=False)


def looks_like_ipa(text: str) -> bool:
    """Whether a text has brackets, marks or letters that only IPA has."""
    return bool(_IPA_CLUE.search(text) and _ONLY_IPA.fullmatch(text))


def written_forms(entry: Entry, pack: Pack | None = None) -> Iterator[tuple[str, str]]:
    """Each way that an entry is written, with its kind. A pronunciation in kana is one of them.

    With a pack, so are its readings, such as pinyin, and its other spellings of the headword.
    """
    yield entry.headword, "headword"
    respelled = [
        text for text in entry.pronunciations if not _ONLY_IPA.fullmatch(text) and phones.foreign_letters(text)
    ]
    if pack and pack.has_readings:
        parts = (part.strip() for text in entry.pronunciations for part in _PRONUNCIATION_BREAK.split(text))
        respelled = list(dict.fromkeys([*filter(pack.reading.fullmatch, parts), *respelled]))
    if pack and pack.spellings:
        headword = unicodedata.normalize("NFC", entry.headword)
        respelled += {rewrite(headword, pack.spellings)} - {headword}
    for texts, kind in (
        ((*entry.spellings, *respelled), "spelling"),
        (entry.variants, "variant"),
        (entry.inflections, "inflection"),
    ):
        for text in texts:
            yield text[:MAX_HEADWORD_LENGTH], kind


def _display(ipa: str, derived: bool) -> str:
    """Clean IPA for a reader. Rules mark where a vowel could be, which helps matching but not reading."""
    words = (phones.decode(phones.encode(word)) or word for word in ipa.split())
    shown = unicodedata.normalize("NFC", " ".join(words))
    return shown.replace(phones.OPTIONAL_VOWEL, "") if derived else shown
