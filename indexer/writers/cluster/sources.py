"""A document as the JSON that a cluster indexes. `plugin_config/cluster/mappings.py` describes the fields."""

import itertools
import sys
from collections.abc import Iterable, Iterator

from byear.analyzers.forms import START
from byear.analyzers.languages.pack import Pack
from byear.analyzers.phonetics import keys, phones
from byear.analyzers.text.normalise import Normaliser
from byear.indexer.writers.cluster.crowding import Crowds
from byear.indexer.writers.cluster.spool import in_order
from byear.plugin_config import packing
from byear.plugin_config.cluster import payload
from byear.plugin_config.cluster.clients import Json
from byear.plugin_config.cluster.ids import document_id
from byear.plugin_config.cluster.mappings import CROWDED, FIELD, fingerprint
from byear.plugin_config.description import Description
from byear.plugin_config.document import GLOSSES, HEADWORD, ID, Document, terms

# A score cannot be negative, so rarity and length are counted down from these.
_RAREST, _LONGEST = 10, 30


class Sources:
    """Makes the JSON documents of one index."""

    def __init__(self, description: Description) -> None:
        self._normaliser = Normaliser(Pack(description.pack))
        self._fingerprint = fingerprint(description)
        self._has_terms = "meanings" in description.features

    def dictionary(self, documents: Iterable[Document]) -> Iterator[tuple[str, Json]]:
        """The `_id` and `_source` of each of a whole dictionary's documents.

        They come in the order of their skeletons. A query's candidates then lie together in the index, and the engine
        skips most of the long lists of entries that have a pair of sounds.
        """
        return in_order(self._thinned(documents), _skeleton)

    def _thinned(self, documents: Iterable[Document]) -> Iterator[tuple[str, Json]]:
        crowds = Crowds()
        for position, document in in_order(enumerate(documents), lambda item: packing.rarity_of(item[1].packed)):
            name, source = self.source(position, document)
            if crowded := crowds.thin(source[FIELD], packing.rarity_of(document.packed)):
                source[CROWDED] = crowded
            yield name, source

    def source(self, position: int, document: Document) -> tuple[str, Json]:
        """The `_id` and `_source` of the document at a position in the dictionary."""
        name = document_id(document.record[ID])
        return name, {
            "id": name,
            "position": position,
            "headword": document.record[HEADWORD],
            "glosses": document.record[GLOSSES],
            "payload": payload.encode(self._fingerprint, position, document),
            FIELD: search_fields(self._normaliser, document),
        } | ({"terms": terms(document.record)} if self._has_terms else {})


def search_fields(normaliser: Normaliser, document: Document) -> Json:
    """The values of the fields that find a document."""
    forms, rarity = packing.forms_of(document.packed), packing.rarity_of(document.packed)
    variants = _distinct(normaliser.fold(form.letters) for form in forms)
    said = _distinct(form.phones for form in forms)
    blurred = _distinct(map(keys.blurred, said))
    spelled = (keys.spelled_skeleton(letters) for letters in variants if letters.isascii())
    sounds = _distinct([*map(keys.skeleton, blurred), *spelled])
    outlines = _distinct(map(keys.outline, blurred))
    near = [*map(keys.shortened, sounds), *map(keys.near_outlines, outlines)]
    return {
        "spellings": list(document.keys),
        "variants": variants,
        "ipa": [" ".join(map(phones.decode, word)) for word in said],
        "sounds": [*sounds, *_distinct(map(keys.crisp, outlines)), *outlines],
        "near_sounds": _distinct(itertools.chain(*near)),
        "near_letters": _distinct(itertools.chain(*map(keys.near_spellings, variants), *map(keys.ends, variants))),
        "sound_pairs": " ".join(_distinct(pair for word in blurred for pair in keys.pairs(word))),
        "letter_pairs": " ".join(_distinct(pair for letters in variants for pair in keys.pairs(letters))),
        "commonness": round(max(_RAREST - rarity, 0), 2),
        "brevity": max(_LONGEST - min(map(len, variants), default=0), 0),
    }


def _skeleton(item: tuple[str, Json]) -> str:
    """An entry's first skeleton key, preferring those that crowding has left in the searched field."""
    kept, lost = (item[1].get(name, {}).get("sounds", [])[:1] for name in (FIELD, CROWDED))
    return sys.intern(next((key for key in kept + lost if key.startswith(START)), ""))


def _distinct(texts: Iterable[str]) -> list[str]:
    return [text for text in dict.fromkeys(texts) if text]
