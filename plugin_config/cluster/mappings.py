"""The mappings and settings of an index. They use only what every engine has in its core, with no plugin or module."""

import hashlib
import json

from byear.analyzers.phonetics.keys import KEYS_VERSION
from byear.plugin_config.cluster.clients import Json
from byear.plugin_config.description import FORMAT_VERSION, Description
from byear.support.errors import ClusterError, InputError, from_newer_release, newer_format

#: The object that holds the search fields, in our indices and by default in a user's own.
FIELD = "byear"
#: The object that holds the keys that an entry lost because too many commoner entries have them.
CROWDED, CROWDED_FIELDS = "crowded", ("sounds", "near_sounds", "near_letters")

# A match scores its boost and no more, so scores are the same on every shard.
_KEYS = {"type": "keyword", "doc_values": False, "similarity": "boolean"}
_TOKENS = {"type": "text", "analyzer": "whitespace", "index_options": "docs", "norms": False, "similarity": "boolean"}
_SIGNAL = {"type": "float", "index": False}

#: What finds a word. The examples are for تَضْخِيم.
SEARCH_FIELDS: Json = {
    "spellings": _KEYS,  # what matches exactly: تضخيم
    "variants": _KEYS,  # every form's letters: dialect spellings, the words of a phrase, no article
    "ipa": {**_TOKENS, "fields": {"whole": _KEYS}},  # t a dˤ x iː m
    "sounds": _KEYS,  # skeletons and outlines: ^tdhm !tdxm =tadxim
    "near_sounds": _KEYS,  # those less one sound: ^dhm ^thm =adxim =tdxim
    "near_letters": _KEYS,  # the variants, whole and less one letter, and their ends
    "sound_pairs": _TOKENS,  # ^t ta ad dx xi im m$
    "letter_pairs": _TOKENS,
    "commonness": _SIGNAL,  # the word prior
    "brevity": _SIGNAL,  # offsets the many pairs of a long word
}


def mappings(description: Description) -> Json:
    """The mappings of a dictionary's index."""
    return {
        "dynamic": "strict",
        "_meta": {
            "byear": {
                "format_version": FORMAT_VERSION,
                "keys_version": KEYS_VERSION,
                "analyzer_version": description.analyzer_version,
                "language": description.language,
                # As text, because the engines reorder an object's keys, and a pack's order matters.
                "description": json.dumps(description.to_json(), ensure_ascii=False),
            }
        },
        "properties": {
            "id": {"type": "keyword"},
            "position": {"type": "long"},
            "headword": {"type": "text", "analyzer": "standard", "fields": {"raw": {"type": "keyword"}}},
            "glosses": {"type": "text", "analyzer": "standard"},
            # What a search by meaning or by part of speech looks up: see `analyzers.meanings`.
            "terms": _KEYS,
            # All that a hit needs. Doc values are much cheaper to fetch than _source.
            "payload": {"type": "binary", "doc_values": True},
            # A piece of a section. Such a document has no other field, so no search finds it.
            "section": {"type": "binary"},
            FIELD: {"properties": SEARCH_FIELDS},
            CROWDED: {"properties": dict.fromkeys(CROWDED_FIELDS, _KEYS)},
        },
    }


def settings(shards: int | None, replicas: int | None) -> Json:
    """The settings that a user asked for."""
    asked = {}
    for name, value, least in (("shards", shards, 1), ("replicas", replicas, 0)):
        if value is not None:
            if type(value) is not int or not least <= value <= 1024:
                raise InputError(f"{name} is {value!r}; give a whole number from {least} to 1024")
            asked[f"number_of_{name}"] = value
    return asked


def read_description(found: Json, url: str) -> Description:
    """The description in the answer to a request for an alias's mappings."""
    marks = [index.get("mappings", {}).get("_meta", {}).get("byear") for index in found.values()]
    if len(marks) != 1 or not marks[0]:
        raise ClusterError(
            f"{url}: this is not an index that byear built; build one under another name, "
            "or see `index export` for searching documents of your own"
        )
    (mark,) = marks
    try:
        version = mark["format_version"]
        if version > FORMAT_VERSION or mark["keys_version"] > KEYS_VERSION:
            sign = newer_format(version, FORMAT_VERSION) if version > FORMAT_VERSION else "it has other sound keys"
            raise ClusterError(from_newer_release(url, "index", sign))
        return Description.from_json(json.loads(mark["description"]), version, url)
    except (KeyError, TypeError, ValueError):
        raise ClusterError(f"{url}: the index's _meta is damaged; build the index again") from None


def fingerprint(description: Description) -> bytes:
    """Eight characters that differ between indices whose queries must be analysed differently."""
    facts = [description.format_version, KEYS_VERSION, description.analyzer_version, description.pack]
    if description.word_classes:
        facts.append(description.word_classes)
    return hashlib.sha256(json.dumps(facts).encode()).hexdigest()[:8].encode()
