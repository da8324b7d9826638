"""The model file: a NumPy `.npz` archive of plain arrays, one of which is a JSON header."""

import json
import os
import zipfile
import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np

from byear.analyzers.corrector._chooser import Evidence, LineHabits, WordChooser
from byear.analyzers.corrector._classifier import Block, Classifier
from byear.analyzers.corrector._hashing import KeyTable
from byear.analyzers.corrector._model import CorrectorModel
from byear.analyzers.corrector._spelling import SpellingModel
from byear.analyzers.corrector._words import WordModel
from byear.support.atomic import atomic_write
from byear.support.errors import InputError, from_newer_release, newer_format

_FORMAT = "byear-corrector"
FORMAT_VERSION = 1

_REMEDY = "make one with `index correct train`"
_DAMAGE = (ValueError, LookupError, TypeError, AttributeError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error)


def save(model: CorrectorModel, path: str | os.PathLike[str]) -> None:
    header: dict[str, Any] = {
        "format": _FORMAT,
        "format_version": FORMAT_VERSION,
        "method": model.method,
        "alphabet": sorted(model.alphabet),
        "readings": model.words.readings,
        "joiners": sorted(model.words.joiners),
        "lexicon": model.words.lexicon,
        "features": model.classifier.feature_set,
        "labels": {character: block.labels for character, block in model.classifier.blocks.items()},
    }
    arrays: dict[str, Any] = {}
    for character, block in model.classifier.blocks.items():
        arrays[f"{ord(character)}.keys"] = block.weights.keys
        arrays[f"{ord(character)}.values"] = block.weights.values.astype(np.float16)
    if chooser := model.chooser:
        spelling, habits = chooser.evidence.spelling, chooser.evidence.habits
        header["chooser"] = {
            "bigrams": chooser.evidence.bigrams,
            "actions": [*habits.actions],
            "words": [*habits.words],
        }
        arrays |= {"hidden": chooser.hidden, "bias": chooser.bias, "output": chooser.output, "lift": habits.lift}
        for name, table in (("ngrams", spelling.ngrams), ("contexts", spelling.contexts)):
            arrays |= {f"{name}.keys": table.keys, f"{name}.values": table.values}
    text = json.dumps(header, ensure_ascii=False, separators=(",", ":"))
    with atomic_write(path) as file:
        np.savez(file, header=np.frombuffer(text.encode("utf-8", "surrogatepass"), np.uint8), **arrays)


def load(path: str | os.PathLike[str]) -> CorrectorModel:
    try:
        with open(path, "rb") as file, np.load(file, allow_pickle=False) as arrays:
            header = json.loads(arrays["header"].tobytes())
            if header["format"] != _FORMAT:
                raise ValueError("another kind of file")
            version = header["format_version"]
            if version <= FORMAT_VERSION:
                return _model(header, arrays)
    except OSError as error:
        raise InputError(f"{path}: cannot read ({error.strerror or error}); check the name, or {_REMEDY}") from None
    except _DAMAGE:
        raise InputError(f"{path}: this is not a corrector model, or it is damaged; {_REMEDY}") from None
    raise InputError(from_newer_release(path, "model", newer_format(version, FORMAT_VERSION)))


def _model(header: dict[str, Any], arrays: Mapping[str, Any]) -> CorrectorModel:
    def table(name: object) -> KeyTable:
        return KeyTable(arrays[f"{name}.keys"], arrays[f"{name}.values"].astype(np.float32))

    def numbered(names: list[str]) -> dict[str, int]:
        return {name: number for number, name in enumerate(names)}

    chooser = None
    if part := header.get("chooser"):
        habits = LineHabits(numbered(part["actions"]), numbered(part["words"]), arrays["lift"])
        evidence = Evidence(SpellingModel(table("ngrams"), table("contexts")), part["bigrams"], habits)
        chooser = WordChooser(evidence, arrays["hidden"], arrays["bias"], arrays["output"])
    words = WordModel({**header["readings"]}, frozenset(header["joiners"]), {**header["lexicon"]})
    blocks = {character: Block(labels, table(ord(character))) for character, labels in header["labels"].items()}
    return CorrectorModel(
        header["method"], frozenset(header["alphabet"]), words, Classifier(header["features"], blocks), chooser
    )
