"""Choose a dictionary's language and pack, from what the user says, its tags, its script and its words."""

from collections import Counter
from collections.abc import Sequence

from byear.analyzers.entry import Entry
from byear.analyzers.languages.catalogue import GENERIC, generic_pack, load_pack
from byear.analyzers.languages.pack import Pack
from byear.analyzers.text.normalise import main_script
from byear.indexer.expansion.guessing import guess_language
from byear.support.errors import InputError
from byear.support.files import Report

#: The number of entries at the end of a sample that show whether the script is changing.
_LAST = 20


def choose_language(sample: Sequence[Entry], given: str = "", report: Report | None = None) -> tuple[str, Pack]:
    """The language tag and pack for some entries: by the code `given`, else by their tags, else by a guess."""
    script = main_script(entry.headword for entry in sample)
    tag = given or _tagged(sample)
    # Many tools tag every file as English, or give it the language of its glosses.
    mistagged = script != "LATIN" and load_pack(tag).script == "LATIN"
    if not given and (tag == GENERIC or mistagged):
        tag = guess_language(sample, script)
        if report and tag == GENERIC:
            report.note("The language could not be told, so the generic rules are used; name it with --language")
        elif report:
            report.note(f"The language looks like {_name(tag)}; if it is not, name it with --language")
    pack = load_pack(tag)
    # A pack cannot read its language in another script, unless it has rules for that.
    if pack.script == script or pack.has_readings or (pack.romanised and (given or script == "LATIN")):
        return tag, pack
    # The Arabic pack also serves the languages in its script that have none of their own.
    return tag, load_pack("ar") if script == "ARABIC" else generic_pack(pack.code)


def lacks_its_script(sample: Sequence[Entry], given: str = "") -> bool:
    """Whether the first entries may not show a dictionary's script, as when a sorted list starts with loanwords."""
    pack, script = load_pack(given or _tagged(sample)), main_script(entry.headword for entry in sample)
    if pack.script:
        return pack.own_script and not pack.romanised and script != pack.script
    return script == "LATIN" and main_script(entry.headword for entry in sample[-_LAST:]) != script


def _name(code: str) -> str:
    pack = load_pack(code)
    return f"'{code}'" if pack.data == generic_pack(code).data else f"{pack.name} ({code})"


def _tagged(sample: Sequence[Entry]) -> str:
    """The commonest language tag of some entries, or the generic code if they have none that is a tag."""
    tags = Counter(entry.language.removesuffix(".toml") for entry in sample if entry.language)
    try:
        return next((tag for tag, _ in tags.most_common(1) if load_pack(tag)), GENERIC)
    except InputError:
        return GENERIC
