"""The tables of `benchmarks.rankers`: accuracy with intervals, and a paired test of each paper's findings."""

import math
import statistics

from benchmarks.tables import table
from byear.queries.evaluation.measures import Outcome
from byear.queries.rankers import NAMES

#: The outcomes of each row, with or without the prior, on each set.
Results = dict[tuple[str, bool], dict[str, list[Outcome]]]

_ARABIZI, _ARABIC, _ENGLISH = "arabizi-jo arabizi-ma", "students palestinian", "toefl birkbeck japanese"
_PLAIN, _OFFSET = "confusion: no weights, Lex", "confusion: offset weights, Lex"
#: A paper, what it found, the two rows to compare, and the sets on which to compare them.
FINDINGS = [
    ("Zhang", "features beat Levenshtein", "multiscript", "levenshtein", f"{_ARABIZI} misheard students"),
    ("Zhang", "training helps", "multiscript, trained", "multiscript", _ARABIZI),
    ("Zhang", "trained features beat Levenshtein", "multiscript, trained", "levenshtein", _ARABIZI),
    ("Rytting", "offset weights beat none", _OFFSET, _PLAIN, _ARABIC),
    ("Rytting", "the offset helps", _OFFSET, "confusion: weights, Lex", _ARABIC),
    ("Rytting", "the word-final rule helps", f"{_PLAIN}+OR", _PLAIN, _ARABIC),
    ("Rytting", "dialect variants help", f"{_PLAIN}+OR+DV", f"{_PLAIN}+OR", _ARABIC),
    ("Boyd", "the letter model beats Aspell", "noisy-channel: letters", "Aspell", _ENGLISH),
    ("Boyd", "the combined model beats Aspell", "noisy-channel", "Aspell", _ENGLISH),
    ("Boyd", "variation helps the phone model", "noisy-channel: phones, ja", "noisy-channel: phones", "japanese"),
    ("Boyd", "no gain from variation when combined", "noisy-channel: both, ja", "noisy-channel", "japanese"),
    ("Boyd", "no gain from adding phones to letters", "noisy-channel", "noisy-channel: letters", _ENGLISH),
]


def _share(outcomes: list[Outcome], depth: int) -> str:
    """A percentage, and half the width of its 95% Wilson interval."""
    count, z = len(outcomes), 1.96
    share = sum(0 < outcome.rank <= depth for outcome in outcomes) / count
    margin = z * math.sqrt(share * (1 - share) / count + (z / count) ** 2 / 4) / (1 + z * z / count)
    return f"{100 * share:.1f}±{100 * margin:.0f}"


def accuracy_table(results: Results, names: list[str]) -> str:
    """Top-1 / top-10 of each row, grouped by ranker."""
    families = [*NAMES, "Aspell", "symspellpy", "RapidFuzz"]
    rows = [
        [row, "yes" if prior else "no"]
        + [f"{_share(sets[name], 1)} / {_share(sets[name], 10)}" if name in sets else "" for name in names]
        for family in families
        for (row, prior), sets in results.items()
        if row.startswith(family)
    ]
    return table(["Ranker", "Prior", *(f"{name} ({len(results['auto', True][name])})" for name in names)], rows)


def findings_table(results: Results) -> str:
    """Each finding as a paired difference in mean reciprocal rank, without the prior."""
    rows = []
    for paper, finding, better, worse, names in FINDINGS:
        for name in names.split():
            first, second = (results.get((row, False), {}).get(name) for row in (better, worse))
            if first and second:
                gains = [a.reciprocal - b.reciprocal for a, b in zip(first, second, strict=True)]
                gain, margin = statistics.fmean(gains), 1.96 * statistics.stdev(gains) / math.sqrt(len(gains))
                if finding.startswith("no gain"):
                    verdict = "**no**" if gain > margin else "yes"
                else:
                    verdict = "yes" if gain > margin else "**no, reversed**" if -gain > margin else "**not shown**"
                rows.append([paper, finding, name, f"{gain:+.3f} ± {margin:.3f}", verdict])
    return table(["Paper", "Finding", "Set", "Gain in MRR", "Reproduced"], rows)
