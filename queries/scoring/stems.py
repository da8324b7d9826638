"""The parts of a query that may be a stem, for a store that finds candidates by keys and cannot align affixes."""

import numpy as np

from byear.analyzers.analyzer import Query, Reading
from byear.queries import tuning
from byear.queries.kernels import align as al
from byear.queries.kernels import layout as at
from byear.queries.kernels.affixes import BIAS
from byear.queries.kernels.trace import trace
from byear.queries.scoring.nbest import nbest_lists
from byear.queries.scoring.pool import code_points
from byear.queries.scoring.scoring import Scoring

_NO_ENTRIES = code_points("")


def likely_stems(scoring: Scoring, query: Query) -> list[Reading]:
    """What is left of the query's first reading, or of its phones, without some affixes; cheapest first."""
    scorer = scoring.scorer(query)
    channel = scorer.letters or scorer.phones
    if not (scoring.grammar and query.readings and channel) or channel.reads == "predicted":
        return []
    letters, sounds = nbest_lists(scoring.analyzer, scorer, query._replace(readings=query.readings[:1]))
    array, text = scoring.compiled(query.style).array, (letters or sounds)[2:-1]
    profile, slots, ends = trace(array, code_points(letters or sounds), len(letters), _NO_ENTRIES)[2]
    width = int(slots[al.WIDTH])
    # Lane 1 is the `^`, so lane i + 1 has i characters before it.
    rows = ends.reshape(-1, al.END_ROWS, width)[1:, :, : len(text) + 3].astype(np.int32)
    entering = rows[:, al.PREFIXED, 1:-1] + profile[al.REST * width :][1 : len(text) + 2] - slots[al.IDEAL]
    entering[:, 0] = np.minimum(entering[:, 0], rows[:, al.OPEN, 0])
    leaving = rows[:, al.LEAVING, 1:-1] - BIAS
    leaving[:, -1] = rows[:, al.CLOSE, -1]
    share = array[at.FIELDS + (0 if letters else at.FIELD) + at.SHARE] * (scorer.costs.variant_weight or 1)
    costs = (entering[:, :, None] + leaving[:, None, :]).min(axis=0) / share
    costs[0, -1] = np.inf
    starts, stops = np.nonzero(np.triu(costs < tuning.Shortlist.dearest_stem, 2))
    found = sorted(zip(costs[starts, stops].tolist(), starts.tolist(), stops.tolist(), strict=True))
    return [(text[start:stop], max(cost, 0.0)) for cost, start, stop in found[: tuning.Shortlist.stems]]
