"""A word of the dictionary, written down as someone who only heard it might write it."""

from collections.abc import Callable

from byear.analyzers.forms import Form
from byear.analyzers.languages.catalogue import GENERIC, shipped_pack
from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics import phones
from byear.analyzers.phonetics.habits import Habits

_OFTEN_IN_100 = 10


class Listener:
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
