"""Bounding the entries that a search has to score, however large the dictionary.

A vague key, such as a skeleton of two consonants, is shared by thousands of entries in a large dictionary. Only its
commonest entries keep it where searches look. The others are still found by their closer keys: the rarer a word is,
the nearer a query must come to it, which is also what the re-ranker asks.
"""

from zlib import crc32

from byear.analyzers.forms import START
from byear.analyzers.phonetics.keys import CRISP, OUTLINE
from byear.plugin_config.cluster.clients import Json

#: How many entries keep a key, by its field and the mark that it starts with. Any other key is kept by all.
ROOM = {
    "sounds": {START: 300, CRISP: 300},
    "near_sounds": {START: 40, OUTLINE: 200},
    "near_letters": {"": 200},
}
#: Most keys are rare, so each is counted in one of these shared slots until that slot has had a few.
_SLOTS, _FEW = 1 << 24, 16


class Crowds:
    """Counts the entries under each key. They must come commonest first."""

    def __init__(self) -> None:
        self._slots = bytearray(_SLOTS)
        #: For each field, the entries that a key has had, and once it is full, the rarity of the last.
        self._counts: dict[str, dict[str, int]] = {name: {} for name in ROOM}
        self._rarest: dict[str, dict[str, float]] = {name: {} for name in ROOM}

    def thin(self, fields: Json, rarity: float) -> Json:
        """Take out of an entry's search fields the keys that are full, and give those.

        An entry that ties with the last to get in gets in too, so a dictionary without counts loses no key.
        """
        crowded: Json = {}
        slots = self._slots
        for name, rooms in ROOM.items():
            counts, rarest, kept, seed = self._counts[name], self._rarest[name], [], crc32(name.encode())
            for key in fields[name]:
                if rarity > rarest.get(key, rarity):
                    crowded.setdefault(name, []).append(key)
                    continue
                kept.append(key)
                if slots[slot := crc32(key.encode(errors="replace"), seed) % _SLOTS] < _FEW:
                    slots[slot] += 1
                elif room := rooms.get(key[0]) or rooms.get(""):
                    counts[key] = count = counts.get(key, _FEW) + 1
                    if count >= room:
                        rarest[key] = rarity
            fields[name] = kept
        return crowded
