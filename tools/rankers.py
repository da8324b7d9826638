"""Rebuild the Arabic and English rankers, as a step of `make models`."""

import tempfile
import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import byear
from byear.analyzers.analyzer import Analyzer
from byear.analyzers.entry import Entry
from byear.analyzers.languages.catalogue import load_pack
from byear.analyzers.morphology.grammar import Grammar
from byear.plugin_config import packing
from byear.queries.rankers import auto, noisy_channel
from byear.queries.rankers.catalogue import shipped_path
from byear.queries.scoring.model import Calibration, Effort, Model, Walk
from byear.queries.scoring.model_file import save_model
from byear.queries.stores.embedded import EmbeddedStore
from byear.queries.training.corpus import Corpus, TrainingPair
from byear.queries.training.counting import alignments, counted
from byear.support.files import read_pairs
from tools.blending import blended
from tools.english import SETS, english

#: Catalogues and names differ from what people hear, so the pack's habits keep most of the weight. Chosen on dev.
_ARABIC_DATA_SHARE = 0.2
#: A consonant with nothing behind it. Any cheaper, and short stems match long queries. Chosen on dev.
_STRAY_CONSONANT = 9.0
#: Writers do add the letters that affixes are made of, so in Arabic script those keep the cost of a slip.
_AFFIX_LETTERS = "أإبةتلمنه"
#: Speech has the usual possessives more often than print does, so in Roman letters they cost this much less.
_SPOKEN_POSSESSIVE, _USUAL = 1.0, 3.0
#: For each style of Arabic query, the costs that balance inflected words against plain ones. They, the effort and the
#: calibration were chosen from a few values each, on dev and on samples of train.
_SPOKEN = {"inflected": 2.6, "affix_weight": 0.85, "attested": 1.0, "usage_weight": 0.75, "repeated": 3.0}
_ARABIC_COSTS = {
    "roman": _SPOKEN | {"prior_weight": 0.75, "spelled_prior": 0.45, "ear_cost": 3.0, "ear_letters": 0.7},
    "expert": _SPOKEN,
    "native": {
        "inflected": 2.7, "affix_weight": 0.7, "attested": 1.8, "repeated": 2.0,
        "spelled_prior": 0.9, "ear_cost": 5.5, "ear_letters": 0.8,
    },
}  # fmt: skip
#: Stems are nearer to one another than whole words are. A beginner's word is mostly found by its phones.
_ARABIC_EFFORT = {
    "roman": Effort(Walk(12_000, 1.6, 6.0, slack=1.0), Walk(40_000, 1.2, 4.0, slack=3.0), shortlist=60, margin=3.8),
    "expert": Effort(Walk(24_000, 1.4, 10.0, slack=2.0), Walk(0, 2.5, 4.0), shortlist=100, margin=5.5),
    "native": Effort(Walk(36_000, 1.3, 4.5, slack=1.5), shortlist=160, margin=7.0),
}
#: Set on plain and inflected words, phrases, absent words and noise together.
_ARABIC_CALIBRATION = {
    "roman": Calibration(1.1, 5.0, 1.2),
    "expert": Calibration(0.8, 7.5, 1.1),
    "native": Calibration(1.4, 11.5, 0.9),
}


def examples(analyzer: Analyzer, pairs: Iterable[tuple[str, str]]) -> list[TrainingPair]:
    """Pairs with each intended word as an entry of its own, so that no dictionary is needed."""
    found = []
    for typed, intended in pairs:
        query = analyzer.query(typed)
        if query.readings:
            found.append(TrainingPair(query, intended, (packing.encode(analyzer.entry(Entry("", intended)).forms, 0),)))
    return found


def _english_corpus(data: Path, analyzer: Analyzer, folder: str) -> Corpus:
    byear.build(data / "en/words.txt", Path(folder, "words.byear"), language="en")
    store = EmbeddedStore(Path(folder, "words.byear"))
    weighted = [
        example._replace(weight=weight)
        for name, weight in SETS.items()
        for example in Corpus.of(store, analyzer, read_pairs(data / f"en/{name}.train.tsv")).examples
    ]
    return Corpus(store, analyzer, weighted)


def arabic(analyzer: Analyzer, romanisations: list[TrainingPair]) -> Model:
    """The pack's habits, blended with how catalogues and names romanise letters. These words have no vowel marks,
    so they teach nothing about phones."""
    model = auto.default(analyzer.pack)
    scorers = dict(model.scorers)
    affixes = {affix for chain in Grammar(analyzer.pack).chains for affix in chain.affixes}
    possessives = {
        affix.name: round(affix.cost * _SPOKEN["affix_weight"] - _SPOKEN_POSSESSIVE, 2)
        for affix in sorted(affixes)
        if affix.name.startswith("possessive") and affix.cost < _USUAL
    }
    for style in ("roman", "expert"):
        scorer = scorers[style]
        assert scorer.letters
        own = [example for example in romanisations if example.query.style == style]
        learned = counted(scorer.letters, alignments(analyzer, replace(scorer, phones=None), own)[0], trust=100)
        scorers[style] = replace(
            scorer.with_costs(affix_costs=possessives),
            letters=replace(blended(scorer.letters, learned, _ARABIC_DATA_SHARE), insert=_STRAY_CONSONANT),
            phones=scorer.phones and replace(scorer.phones, insert=_STRAY_CONSONANT),
        )
    own_script = scorers["native"].letters
    assert own_script
    rules = {("", letter): own_script.insert for letter in _AFFIX_LETTERS} | own_script.rules
    scorers["native"] = replace(scorers["native"], letters=replace(own_script, rules=rules, insert=_STRAY_CONSONANT))
    for style, costs in _ARABIC_COSTS.items():
        scorer = scorers[style].with_costs(**costs)
        scorers[style] = replace(scorer, effort=_ARABIC_EFFORT[style], calibration=_ARABIC_CALIBRATION[style])
    return replace(model, scorers=scorers)


def _unmarked(text: str) -> str:
    return unicodedata.normalize("NFD", text).encode("ascii", "ignore").decode()


def rebuild(data: Path) -> None:
    """Fit and write `auto` and `noisy-channel` for each language."""
    en, ar = Analyzer(load_pack("en")), Analyzer(load_pack("ar"))
    toefl = read_pairs(data / "en/toefl.train.tsv")
    catalogue = read_pairs(data / "shippable/ar-library-romanisation.tsv")
    romanisations = examples(ar, [*catalogue, *read_pairs(data / "shippable/ar-names.tsv")])
    unmarked = examples(ar, ((_unmarked(typed), intended) for typed, intended in catalogue))
    with tempfile.TemporaryDirectory() as folder:
        models = [english(_english_corpus(data, en, folder)), arabic(ar, romanisations + unmarked)]
    for analyzer, known in ((en, examples(en, toefl)), (ar, romanisations)):
        models.append(noisy_channel.fit(noisy_channel.default(analyzer.pack), analyzer, known))
    for model in models:
        save_model(model, load_pack(model.language), shipped_path(model.ranker, model.language))
