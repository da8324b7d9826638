"""Rebuild the Arabic and English rankers, as a step of `make models`."""

import math
import tempfile
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from byear.analyzers.analyzer import Analyzer
from byear.analyzers.entry import Entry
from byear.analyzers.forms import END, START
from byear.analyzers.languages.catalogue import load_pack
from byear.analyzers.phonetics import phones, pronouncing
from byear.indexer.expansion.expander import plan
from byear.indexer.readers import ReadOptions, Report, read_entries
from byear.indexer.writers.embedded import write_index
from byear.plugin_config import packing
from byear.queries.rankers import auto, noisy_channel
from byear.queries.rankers.catalogue import shipped_path
from byear.queries.scoring.model import Channel, Model, Rules, Scorer
from byear.queries.scoring.model_file import save_model
from byear.queries.stores.embedded import EmbeddedStore
from byear.queries.training.corpus import Corpus, Example
from byear.queries.training.counting import Alignment, alignments, counted
from byear.support.files import read_pairs

#: A rule that is less likely than this is left to the defaults, which keeps models small and searches quick.
_LEAST_CHANCE = 3e-4
#: Words rarer than this share of running text do not teach how sounds are spelled.
_COMMON = 3e-6
#: See `_for_weak_spellers`. All were chosen on dev.
_SHORTENING, _PRIOR_BOOST = 0.5, 1.35
_BY_EAR: dict[str, Any] = {"ear_cost": 2.0, "ear_weight": 3.0}
#: Catalogues and names differ from what people hear, so the pack's habits keep most of the weight. Chosen on dev.
_ARABIC_DATA_SHARE = 0.2
#: A consonant with nothing behind it. Any cheaper, and short stems match long queries. Chosen on dev.
_STRAY_CONSONANT = 9.0
#: For each style of Arabic query, the weights that balance inflected words against plain ones, and the settings of a
#: search through stems, which are nearer to one another than whole words are. All were chosen on dev.
#: `doubt` has the least log loss on plain and inflected words, phrases, absent words and noise together.
_ARABIC_SCORERS: dict[str, dict[str, Any]] = {
    "roman": {
        "prior_weight": 0.7,
        "inflected": 2.8,
        "affix_weight": 0.55,
        "attested": 1.5,
        "shortlist": 90,
        "margin": 9.0,
        "patience": 1.6,
        "doubt": (5.0, 1.2),
    },
    "expert": {
        "inflected": 2.7,
        "affix_weight": 0.55,
        "attested": 1.5,
        "shortlist": 36,
        "margin": 8.0,
        "patience": 2.0,
        "doubt": (7.5, 1.1),
    },
    "native": {
        "inflected": 2.9,
        "affix_weight": 0.5,
        "attested": 1.8,
        "shortlist": 120,
        "margin": 13.0,
        "patience": 3.2,
        "doubt": (11.5, 0.9),
    },
}
_ARABIC_WALKS: dict[str, dict[str, Any]] = {
    "roman": {"haste": 1.5, "foresight": 6.0, "budget": 5000},
    "expert": {"haste": 1.5, "foresight": 6.0, "budget": 5000},
    "native": {"haste": 1.9, "foresight": 6.0, "budget": 8000},
}


def examples(analyzer: Analyzer, pairs: Iterable[tuple[str, str]]) -> list[Example]:
    """Pairs with each intended word as an entry of its own, so that no dictionary is needed."""
    found = []
    for typed, intended in pairs:
        query = analyzer.query(typed)
        if query.readings:
            found.append(Example(query, intended, (packing.encode(analyzer.entry(Entry("", intended)).forms, 0),)))
    return found


def _blend(old: Channel, new: Channel, share: float) -> Channel:
    """The channel of a writer who follows `new` for `share` of the time."""
    rules: Rules = {}
    for rule in sorted(old.rules.keys() | new.rules.keys()):
        before, after = (math.exp(-channel.rules.get(rule, math.inf)) for channel in (old, new))
        chance = (1 - share) * before + share * after
        if rule in old.rules or (chance > _LEAST_CHANCE and len(rule[0]) < 2) or chance > 0.02:
            rules[rule] = -math.log(chance)
    return replace(old, rules=rules)


def _spellings_of_sounds() -> Iterator[Alignment]:
    """CMUdict's common words, as their phones and the letters that spell each. A silent letter joins the one before."""
    import wordfreq

    shares = wordfreq.get_frequency_dict("en")
    for word, chunks in pronouncing.load("en").aligned(common=True):
        if shares.get(word, 0) >= _COMMON:
            steps = [(START, START)]
            for letter, chunk in zip(word, chunks, strict=True):
                if chunk or len(steps) == 1:
                    steps.append((phones.encode("".join(chunk)), letter))
                else:
                    steps[-1] = steps[-1][0], steps[-1][1] + letter
            yield Alignment([*steps, (END, END)])


def english(corpus: Corpus) -> Model:
    """The pack's habits, then how the lexicon spells each sound, then real misspellings."""
    model = auto.default(corpus.analyzer.pack)
    scorer = model.scorers["roman"]
    assert scorer.phones
    sounds = _blend(scorer.phones, counted(scorer.phones, list(_spellings_of_sounds()), trust=30), 0.5)
    model = auto.train(_with_roman(model, replace(scorer, phones=sounds)), corpus)
    return _for_weak_spellers(model)


def _for_weak_spellers(model: Model) -> Model:
    """Unlike the training data's essay writers, they may go by sound alone, drop letters, and mean common words."""
    scorer = model.scorers["roman"]
    assert scorer.letters
    rules = {(a, b): max(cost + _SHORTENING * (len(b) - len(a)), 0.0) for (a, b), cost in scorer.letters.rules.items()}
    letters, prior_weight = replace(scorer.letters, rules=rules), round(scorer.prior_weight * _PRIOR_BOOST, 2)
    return _with_roman(model, replace(scorer, letters=letters, prior_weight=prior_weight, **_BY_EAR))


def _with_roman(model: Model, scorer: Scorer) -> Model:
    return replace(model, scorers=model.scorers | {"roman": scorer})


def _corpus(words: Path, analyzer: Analyzer, pairs: list[tuple[str, str]], folder: str) -> Corpus:
    expander, entries = plan(read_entries([words], ReadOptions(), Report()), Report(), language=analyzer.pack.code)
    write_index(Path(folder, "words.byear"), expander.description, expander.documents(entries, Report()), {})
    return Corpus.of(EmbeddedStore(Path(folder, "words.byear")), analyzer, pairs)


def arabic(analyzer: Analyzer, romanisations: list[Example]) -> Model:
    """The pack's habits, blended with how catalogues and names romanise letters. These words have no vowel marks,
    so they teach nothing about phones."""
    model = auto.default(analyzer.pack)
    scorers = dict(model.scorers)
    for style in ("roman", "expert"):
        scorer = scorers[style]
        assert scorer.letters
        own = [example for example in romanisations if example.query.style == style]
        learned = counted(scorer.letters, alignments(analyzer, replace(scorer, phones=None), own)[0], trust=100)
        scorers[style] = replace(
            scorer,
            letters=replace(_blend(scorer.letters, learned, _ARABIC_DATA_SHARE), insert=_STRAY_CONSONANT),
            phones=scorer.phones and replace(scorer.phones, insert=_STRAY_CONSONANT),
        )
    for style, settings in _ARABIC_SCORERS.items():
        letters = scorers[style].letters
        scorers[style] = replace(
            scorers[style], letters=letters and replace(letters, **_ARABIC_WALKS[style]), **settings
        )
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
        models = [english(_corpus(data / "en/words.txt", en, toefl, folder)), arabic(ar, romanisations + unmarked)]
    for analyzer, known in ((en, examples(en, toefl)), (ar, romanisations)):
        models.append(noisy_channel.fit(noisy_channel.default(analyzer.pack), analyzer, known))
    for model in models:
        save_model(model, load_pack(model.language), shipped_path(model.ranker, model.language))
