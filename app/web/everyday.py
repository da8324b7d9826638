"""Words of a dictionary that are fit to greet any visitor. No list could bar every unfit word, so this one admits."""

import itertools
import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from byear.analyzers.forms import Form
from byear.analyzers.languages.catalogue import language_code
from byear.analyzers.morphology.parts_of_speech import NAME, part_of_speech
from byear.plugin_config import packing
from byear.plugin_config.document import GLOSSES, HEADWORD, ID, Record, parts_of_speech

#: Model-written: "and", then everyday nouns, in languages that dictionaries are often glossed in.
_LISTS = {
    "en": "and friend school book morning kitchen coffee bread milk house garden window key library family teacher "
    "water tree sun moon river rain apple flower door table village market language letter picture island mountain "
    "fish bird rice salt star road song cloud "
    "evening summer winter week year hour minute day night city street bridge room roof wall chair lamp mirror cup "
    "spoon plate bottle basket box bag paper pen pencil notebook map lesson question answer story number colour color "
    "music gift breakfast dinner food fruit lemon orange olive onion tomato carrot potato egg cheese butter honey "
    "sugar tea soup sea lake sky wind snow sand forest leaf seed field farmer doctor student neighbour neighbor guest "
    "horse camel lion elephant butterfly bee boat train bicycle shirt shoe hat hand foot eye ear",
    "ar": "و صديق مدرسة كتاب صباح مطبخ قهوة خبز حليب بيت حديقة نافذة مفتاح مكتبة عائلة ماء شجرة شمس قمر نهر مطر",
    "de": "und freund schule buch küche kaffee brot milch haus garten fenster schlüssel wasser baum sonne mond regen",
    "es": "y amigo escuela libro mañana cocina café pan casa jardín ventana llave agua árbol sol luna río lluvia",
    "fr": "et ami école livre matin cuisine café pain lait maison jardin fenêtre clé eau arbre soleil rivière pluie",
    "hi": "और दोस्त किताब सुबह रसोई रोटी दूध घर बगीचा खिड़की चाबी पानी पेड़ सूरज नदी बारिश",
    "id": "dan teman sekolah buku pagi dapur kopi roti rumah kebun jendela kunci pohon matahari sungai hujan",
    "it": "e amico scuola libro mattina cucina caffè pane latte casa giardino finestra acqua albero fiume pioggia",
    "ja": "と 友達 学校 本 朝 台所 牛乳 家 庭 窓 鍵 図書館 水 木 太陽 川 雨",
    "pt": "e amigo escola livro manhã cozinha café pão leite casa jardim janela chave água árvore sol lua rio chuva",
    "ru": "и друг школа книга утро кухня кофе хлеб молоко дом сад окно ключ вода дерево солнце луна река дождь",
    "zh": "和 朋友 学校 书 早上 厨房 咖啡 面包 牛奶 房子 花园 窗户 钥匙 图书馆 水 树 太阳 月亮 河 雨",
}
_WORDS = {language: words.split() for language, words in _LISTS.items()}
_ANY_WORD = set(itertools.chain(*_WORDS.values()))
#: The word that a gloss starts with, if that is a whole meaning.
_FIRST_MEANING = re.compile(r"(?:an? |the )?([^\s,;(.]+)\s*(?:[,;(.]|$)")
#: Words this common are a language's hundred or two of plainest ones, such as "because".
_PLAIN_RARITY, _SHORTEST_PLAIN = 2.0, 4


class Everyday(NamedTuple):
    """An entry, with the first of its forms."""

    id: str
    headword: str
    form: Form
    #: The listed word that it means, or else its first gloss.
    gloss: str

    @property
    def brief(self) -> str:
        """One word for it."""
        return self.gloss if self.gloss.isalpha() else self.headword


class Vocabulary(NamedTuple):
    """What was found, best first, and the entry for "and"."""

    words: list[Everyday]
    conjunction: Everyday | None


def everyday_words(documents: Iterable[tuple[Record, str]], language: str) -> Vocabulary:
    """The commonest entry that is, or first of all means, each listed word; then the commonest words of all."""
    own = _WORDS.get(language_code(language), [])
    headwords, commonest = set(own), []
    named: dict[str, list[tuple[float, Everyday]]] = defaultdict(list)
    meant: dict[str, list[tuple[float, Everyday]]] = defaultdict(list)
    for record, packed in documents:
        gloss, headword, rarity = "".join(record[GLOSSES][:1]), record[HEADWORD].lower(), packing.rarity_of(packed)
        meaning = found[1] if (found := _FIRST_MEANING.match(gloss.lower())) else ""
        if not (meaning in _ANY_WORD or headword in headwords or rarity <= _PLAIN_RARITY):
            continue
        if not (forms := packing.forms_of(packed)) or NAME in map(part_of_speech, parts_of_speech(record)):
            continue
        word = Everyday(record[ID], record[HEADWORD], forms[0], gloss)
        meant[meaning].append((rarity, word._replace(gloss=meaning)))
        named[headword].append((rarity, word))
        if rarity <= _PLAIN_RARITY and len(word.form.letters) >= _SHORTEST_PLAIN:
            commonest.append((rarity, word))
    # Only the list that fits best is used, as one language's bread is another's pain.
    fits = [(listed, meant) for listed in _WORDS.values()] + [(own, named)]
    listed, entries = max(fits, key=lambda fit: sum(word in fit[1] for word in fit[0]))
    conjunction, *nouns = (min(entries[word])[1] if word in entries else None for word in listed)
    return Vocabulary([word for word in nouns if word] or [word for _, word in sorted(commonest)], conjunction)
