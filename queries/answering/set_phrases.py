"""Recognise a language's set phrases, whose words are likelier together than each is alone."""

import itertools
import weakref
from pathlib import Path
from typing import NamedTuple

from byear.analyzers.analyzer import Analyzer, Query
from byear.analyzers.entry import Entry
from byear.analyzers.forms import END, START, Form
from byear.plugin_config import packing
from byear.queries import tuning
from byear.queries.scoring.scoring import Scoring

_DATA = Path(__file__).parent / "data"


class SetPhrases(NamedTuple):
    """Each phrase as packed forms, and as the forms of its words."""

    packed: list[str]
    words: list[list[Form]]


_loaded: weakref.WeakKeyDictionary[Analyzer, SetPhrases] = weakref.WeakKeyDictionary()


def _phrases(analyzer: Analyzer) -> SetPhrases:
    if analyzer not in _loaded:
        code = analyzer.pack.code
        path, words = _DATA / f"phrases.{code}.txt", []
        for line in path.read_text("utf-8").splitlines()[1:] if code.isalpha() and path.exists() else ():
            words.append([analyzer.entry(Entry("", word)).forms[0] for word in line.split()])
        whole = [Form("".join(form.letters for form in own), "".join(form.phones for form in own)) for own in words]
        _loaded[analyzer] = SetPhrases([packing.encode([form], 0) for form in whole], words)
    return _loaded[analyzer]


def recognised(scoring: Scoring, query: Query) -> list[tuple[str, str]]:
    """If a query sounds like a set phrase: what was typed for each of its words, with that word's folded letters."""
    packed, words = _phrases(scoring.analyzer)
    most = tuning.Answering.set_phrase_misheard * len(query.key) * scoring.scorer(query).calibration.temperature
    best = [] if query.phones else [number for cost, number in scoring.score(query, packed, 1) if cost <= most]
    if not best or not (trace := scoring.trace(query, packed[best[0]])):
        return []
    forms, field = words[best[0]], int(bool(trace.phones) and query.style != "native")
    ends = [*itertools.accumulate(len(form.phones if field else form.letters) for form in forms)]
    typed, done = [""] * len(forms), 0
    for step in (step for step in trace.steps if step.field == field):
        # An added letter goes with the word before it.
        meant = len(step.intended.strip(START + END))
        typed[sum(end < done + bool(meant) for end in ends[:-1])] += step.typed.strip(START + END)
        done += meant
    fold = scoring.analyzer.normaliser.fold
    return [(text, fold(form.letters)) for text, form in zip(typed, forms, strict=True)] if all(typed) else []
