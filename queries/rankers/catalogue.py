"""Which model serves a ranker and a pack, and how a trained one follows a pack that has since been edited."""

import functools
import importlib
import json
from dataclasses import replace
from pathlib import Path
from types import ModuleType

from byear.analyzers.languages.catalogue import wider_code
from byear.analyzers.languages.pack import Pack
from byear.queries import rankers
from byear.queries.scoring.model import Channel, Model
from byear.queries.scoring.model_file import load_model
from byear.support.errors import InputError


def ranker_module(name: str) -> ModuleType:
    """The module of a ranker."""
    if name not in rankers.NAMES:
        raise InputError(f"there is no ranker '{name}'; choose from {', '.join(rankers.NAMES)}")
    return importlib.import_module(f"{rankers.__name__}.{name.replace('-', '_')}")


def shipped_path(name: str, language: str) -> Path:
    """Where the package keeps a ranker's trained model for a language."""
    return Path(__file__).parent / "data" / f"{name}.{language}.json.gz"


def default_model(name: str, pack: Pack) -> Model:
    """A ranker's model for a pack. A shipped one serves the packs that have the code and name it was trained with."""
    return _default_model(name, json.dumps(pack.data))


@functools.lru_cache(maxsize=16)
def _default_model(name: str, pack_json: str) -> Model:
    pack = Pack(json.loads(pack_json))
    if name in rankers.NAMES and pack.code.isalpha() and shipped_path(name, pack.code).exists():
        shipped = load_model(shipped_path(name, pack.code), check=False)
        # A pack that an earlier release stored may have the name, but it lacks the shared table and has other sounds.
        if shipped.pack_name == pack.name and ("respelled" in shipped.habits) == pack.sounds_first:
            return adapted(shipped, pack)
    model: Model = ranker_module(name).default(pack)
    return model


def serves(model: Model, pack: Pack) -> bool:
    """Whether a model is for a pack's language. The first release trained all in the Arabic script as Arabic."""
    as_arabic = model.language == "ar" and not model.habits and pack.script == "ARABIC"
    return as_arabic or pack.code in (model.language, wider_code(model.language))


def adapted(model: Model, pack: Pack) -> Model:
    """A trained model for `pack`, which may differ from the pack that it was trained with.

    Each cost moves by as much as the difference between the two packs moves it in the untrained ranker. So an edit to
    a pack takes effect, an index keeps the rules of the release that built it, and what training taught is kept.
    """
    if not model.habits:
        return model if model.language == pack.code else _in_letters_of(pack, model)
    if json.dumps(model.habits) == json.dumps(pack.habit_data()):
        return model
    untrained = ranker_module(model.ranker).default
    before, after = untrained(Pack({**model.habits, "code": pack.code})).scorers, untrained(pack).scorers
    scorers = dict(after)
    for style in after.keys() & before.keys() & model.scorers.keys():
        trained, old, new = model.scorers[style], before[style], after[style]
        letters = _moved(trained.letters, old.letters, new.letters)
        sounds = _moved(trained.phones, old.phones, new.phones)
        scorers[style] = replace(trained, letters=letters, phones=sounds)
    return replace(model, scorers=scorers, habits=pack.habit_data())


def _in_letters_of(pack: Pack, model: Model) -> Model:
    """A model of another pack, with the letters that this one replaces replaced, such as Arabic yeh by Persian."""
    table = {ord(letter): other for letter, other in pack.replace.items() if len(other) == 1}
    scorers = dict(model.scorers)
    for style, scorer in model.scorers.items():
        if scorer.letters:
            dearest_first = sorted(scorer.letters.rules.items(), key=lambda item: -item[1])
            rules = {(meant.translate(table), typed.translate(table)): cost for (meant, typed), cost in dearest_first}
            scorers[style] = replace(scorer, letters=replace(scorer.letters, rules=rules))
    return replace(model, language=pack.code, scorers=scorers)


def _moved(trained: Channel | None, old: Channel | None, new: Channel | None) -> Channel | None:
    if not (trained and old and new):
        return new
    rules = {rule: cost for rule, cost in trained.rules.items() if rule in new.rules or rule not in old.rules}
    for rule, cost in new.rules.items():
        if rule not in old.rules:
            rules[rule] = min(cost, rules.get(rule, cost))
        elif cost != old.rules[rule]:
            rules[rule] = max(rules.get(rule, old.rules[rule]) + cost - old.rules[rule], 0.0)
    return replace(trained, rules=rules)
