"""`index show`."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any

import click

import byear
from byear.cli import options as shared

if TYPE_CHECKING:
    from byear import Entry, Gloss


@click.command("show")
@click.argument("entry_id", metavar="ID")
@shared.index_options
@shared.json_option
def command(entry_id: str, as_json: bool, **options: Any) -> None:
    """Print the whole entry with this ID."""
    from byear.analyzers.phonetics.respelling import respell
    from byear.index import edition_of
    from byear.plugin_config.document import IPA, to_entry

    with byear.open(**options) as index:
        record, language = edition_of(index).record(entry_id), index.language
    if record is None:
        raise byear.InputError(f"no entry has the id {entry_id!r}; `index search --json` gives each hit's id")
    entry, said = to_entry(record), {"ipa": record[IPA], "respelling": respell(record[IPA], language)}
    if as_json:
        shared.print_json(entry.to_dict() | said)
    else:
        shared.print_table([row for row in _rows(entry, said) if row[1]])


def _rows(entry: "Entry", said: dict[str, str]) -> Iterator[tuple[str, str]]:
    yield from (("headword", entry.headword), ("IPA", said["ipa"]), ("say", said["respelling"]), ("pos", entry.pos))
    yield "also said", ", ".join(entry.pronunciations[1:])
    yield from ((name, ", ".join(getattr(entry, name))) for name in ("spellings", "variants", "inflections"))
    yield "root", entry.root
    for number, sense in enumerate(entry.senses or [byear.Sense(entry.glosses)], 1):
        own = f"({sense.pos}) " if sense.pos not in ("", entry.pos) else ""
        yield f"sense {number}" if len(entry.senses) > 1 else "meaning", own + _in_words(sense.glosses)
        for example in sense.examples:
            yield "  example", " — ".join(filter(None, [example.text, _in_words(example.translations), *example.audio]))
    yield from (("audio", ", ".join(entry.audio)), ("image", entry.image), *entry.extra)


def _in_words(glosses: "Iterable[Gloss]") -> str:
    groups: dict[str, list[str]] = {}
    for text, language in glosses:
        groups.setdefault(language, []).append(text)
    return shared.glosses_in_words(groups)
