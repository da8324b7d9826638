"""A query as the n-best lists that kernels read: its readings end to end, each with its cost."""

import math
from collections.abc import Sequence

from byear.analyzers.analyzer import Analyzer, Query, Reading
from byear.analyzers.phonetics import phones
from byear.queries.kernels.lanes import LANES
from byear.queries.kernels.layout import FILLER, READING, SCALE
from byear.queries.scoring.model import Channel, Scorer

_FILLER, _FREE = chr(FILLER), chr(READING)


def nbest_lists(analyzer: Analyzer, scorer: Scorer, query: Query) -> tuple[str, str]:
    """The lists for the letters and for the phones. One is empty where the scorer has no channel."""
    letters, sounds = scorer.letters, scorer.phones
    # A reading's cost is paid once, however many channels take that reading.
    share = scorer.costs.variant_weight / (2 if letters and sounds else 1)
    text = _joined(query.readings, share)
    if sounds is None or sounds.reads == "text":
        return text if letters else "", text if sounds else ""
    return text if letters else "", _joined(_as_phones(analyzer, sounds, query, share), 1.0)


def _joined(readings: Sequence[Reading], weight: float) -> str:
    if len(readings) == 1 and not readings[0][1]:  # as most queries are
        return f"{_FREE}^{readings[0][0]}$"
    nbest = ""
    for text, cost in readings:
        nbest += f"{_FILLER * (-len(nbest) % LANES)}{chr(READING + min(round(cost * weight * SCALE), 0x7FFF))}^{text}$"
    return nbest


def _as_phones(analyzer: Analyzer, channel: Channel, query: Query, share: float) -> list[Reading]:
    if query.phones:
        return [(query.phones, 0.0)]
    readings = []
    for text, cost in query.readings:
        for ipa, probability in analyzer.sounds.predict(text):
            readings.append((phones.encode(ipa), cost * share - channel.weight * math.log(max(probability, 1e-9))))
    return readings
