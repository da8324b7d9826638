"""Limit how many entries a search has to score, however large the dictionary is.

A vague key, such as a skeleton of two consonants, is shared by thousands of entries in a large dictionary. Only its
commonest entries keep it in the searched field. The others are still found by their more exact keys: the rarer a word
is, the nearer a query must come to it. The re-ranker asks the same of a rare word.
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
#: To save memory, keys are first counted in hashed slots. A key gets a counter of its own once its slot reaches `_FEW`.
_SLOTS, _FEW = 1 << 24, 16


class Crowds:
    """Counts the entries under each key. They must come commonest first."""

    def __init__(self) -> None:
        self._slots = bytearray(_SLOTS)
        #: By field and key: how many entries have the key, and once it is full, the rarity of the last to keep it.
        self._counts: dict[str, dict[str, int]] = {name: {} for name in ROOM}
        self._rarest: dict[str, dict[str, float]] = {name: {} for name in ROOM}

    def thin(self, fields: Json, rarity: float) -> Json:
        """Remove from an entry's search fields the keys that already have enough entries, and return those keys.

        An entry as common as the last one that kept a key keeps it too, so a dictionary without counts loses no key.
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
