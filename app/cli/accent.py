"""`index accent`: learn and inspect accents."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from byear.cli.options import printable
from byear.support.atomic import check_output

if TYPE_CHECKING:
    from byear.analyzers.phonetics.accents import Accent

_FILE = click.Path(path_type=Path)
_out = click.option("--out", required=True, type=_FILE, metavar="FILE", help="Where to write the accent.")
_context = click.option(
    "--context/--no-context", default=True, help="Learn consonants before a vowel apart from the rest (the default)."
)


@click.group("accent")
def command() -> None:
    """Learn an accent of English, for `index build --accent`."""


@command.command()
@click.argument("pairs", nargs=-1, required=True, type=_FILE)
@_out
@_context
def learn(pairs: tuple[Path, ...], out: Path, context: bool) -> None:
    """Learn from lines of canonical<TAB>observed phones, in IPA or ARPAbet."""
    from byear.analyzers.phonetics.accents import Accent
    from byear.analyzers.phonetics.accents.files import read_phone_pairs
    from byear.analyzers.phonetics.accents.phones import ENGLISH

    _protect(out)
    examples = [pair for path in pairs for pair in read_phone_pairs(path)]
    if foreign := sorted({phone for canonical, _ in examples for phone in canonical} - ENGLISH):
        _warn(f"the English lexicon never uses these canonical phones: {' '.join(foreign)}")
    _save(Accent.learn(examples, name=out.stem, context=context), out, f"{len(examples):,} pairs")


@command.command()
@click.argument("prompts", type=_FILE)
@_out
@_context
def listen(prompts: Path, out: Path, context: bool) -> None:
    """Learn from lines of recording.wav<TAB>the text that was read.

    Recordings are found from the folder of PROMPTS. Needs the `speech` extra.
    """
    from byear.analyzers.phonetics.accents.files import read_two_columns
    from byear.analyzers.phonetics.accents.speech import learn_from_speech

    rows = read_two_columns(prompts, "a WAV file's name, a tab and the text that was read")
    recordings = [(prompts.parent / name, text) for _, name, text in rows]
    _protect(out)
    left_out: list[str] = []
    try:
        accent = learn_from_speech(recordings, name=out.stem, context=context, warn=left_out.append)
    finally:
        for message in left_out:
            _warn(message)
    _save(accent, out, f"{len(recordings) - len(left_out):,} recordings")


@command.command()
@click.argument("accent")
@click.argument("words", nargs=-1)
def show(accent: str, words: tuple[str, ...]) -> None:
    """Print how ACCENT (a file, or `ja`) changes each phone, or the variants that it gives WORDS."""
    from byear.analyzers.phonetics import pronouncing
    from byear.analyzers.phonetics.accents import load_accent

    loaded = load_accent(accent)
    for key, said in () if words else _changed(loaded).items():
        click.echo(f"{key}\t" + ", ".join(f"{form or '(nothing)'} {share:.0%}" for form, share in said.items()))
    for word in words:
        pronunciations = pronouncing.load("en").pronounce(word)
        if not pronunciations:
            _warn(f"{word!r} has no English letters to pronounce")
        for phones in pronunciations:
            variants = ", ".join(f"{''.join(form)} {cost:.1f}" for form, cost in loaded.variants(phones))
            click.echo(f"{word}\t{''.join(phones)}\t{variants}")


def _changed(accent: "Accent") -> dict[str, dict[str, float]]:
    return {key: said for key, said in accent.phones.items() if list(said) != [_phone(key)]}


def _phone(key: str) -> str:
    from byear.analyzers.phonetics.accents.accent import BEFORE_VOWEL

    return key.removesuffix(BEFORE_VOWEL)


def _protect(out: Path) -> None:
    from byear.analyzers.phonetics.accents import load_accent

    check_output(out, load_accent, "an accent")


def _save(accent: "Accent", out: Path, source: str) -> None:
    accent.save(out)
    changed = {_phone(key) for key in _changed(accent)}
    click.echo(f"Learned from {source}, in which {len(changed)} phones vary. Wrote {out}", err=True)


def _warn(message: str) -> None:
    click.echo(f"Warning: {printable(message)}", err=True)
