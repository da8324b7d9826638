"""Choose a dictionary's language and pack, from what the user says, its tags, its script and its words."""

from collections import Counter
from collections.abc import Sequence

from byear.analyzers.entry import Entry
from byear.analyzers.languages.catalogue import GENERIC, generic_pack, load_pack
from byear.analyzers.languages.pack import Pack
from byear.analyzers.text.normalise import main_script
from byear.indexer.expansion.guessing import guess_language
from byear.support.errors import InputError


def choose_language(sample: Sequence[Entry], tag: str = "") -> tuple[str, Pack]:
    """The language tag and pack for some entries: by the `tag` given, else by their own, else by a guess."""
    script = main_script(entry.headword for entry in sample)
    tag = tag or tagged_language(sample)
    if tag == GENERIC or (script != "LATIN" and load_pack(tag).code == "en"):
        tag = guess_language(sample, script)  # many tools tag every file as English
    pack = load_pack(tag)
    if pack.script == script or (script == "LATIN" and pack.romanised) or pack.has_readings:
        return tag, pack
    # The Arabic pack also serves the languages in its script that have none of their own.
    return tag, load_pack("ar") if script == "ARABIC" else generic_pack(pack.code)


def tagged_language(sample: Sequence[Entry]) -> str:
    """The commonest language tag of some entries, or the generic code if they have none that is a tag."""
    tags = Counter(entry.language.removesuffix(".toml") for entry in sample if entry.language)
    try:
        return next((tag for tag, _ in tags.most_common(1) if load_pack(tag)), GENERIC)
    except InputError:
        return GENERIC
