"""What one request may cost. The limits on each of its parts are not enough, because the parts multiply."""

import itertools
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any

from byear.queries.results.hit import Hit
from byear.support.errors import LimitError

#: The work of a search goes with its hits times the query's length.
_SEARCH_WORK, _USUAL_HITS = 16_000, 10
#: From this much work, or this long a phrase, a request waits with the costly ones.
_COSTLY_WORK, _COSTLY_PHRASE = 2_000, 30
#: The edits of one answer. A hit has about two for each letter, and counts for at least the second figure.
_EDITS, _LEAST_EDITS = 3_000, 10
_CANDIDATE_CHARACTERS = 20_000


def _length(text: str) -> int:
    """Characters, with a ligature counted as the letters that it spells out."""
    return max(len(unicodedata.normalize("NFKC", text)), 1)


def is_costly(query: str, k: int, words: bool) -> bool:
    """Whether a search takes many times as long as a usual one."""
    return k * _length(query) > _COSTLY_WORK or (words and _length(query) > _COSTLY_PHRASE)


def check_candidates(texts: Iterable[str]) -> None:
    """Refuse more text than one request may have analysed. No part of a ranking could stand for the whole."""
    if (total := sum(map(_length, texts))) > _CANDIDATE_CHARACTERS:
        raise LimitError(
            f"the candidates have {total:,} characters, over the limit of {_CANDIDATE_CHARACTERS:,}; "
            "send them in several requests, and merge the hits by cost"
        )


class Allowance:
    """Gives one request the best part of what it asks for, and says what was left out."""

    def __init__(self, explain: bool) -> None:
        self._explain = explain
        self._left_out: list[str] = []

    def hits(self, query: str, k: int) -> int:
        """How many of `k` hits to search for."""
        most = max(_SEARCH_WORK // _length(query), _USUAL_HITS)
        if k > most:
            self._left_out.append(f"a query of this length gets at most {most} hits")
        return min(k, most)

    def describe(self, *lists: Sequence[Hit]) -> list[list[dict[str, Any]]]:
        """Lists of hits as JSON values. All first hits are explained, then all second ones, while the edits last."""
        described: list[list[dict[str, Any]]] = [[] for _ in lists]
        edits, unexplained = 0, 0
        for rank in itertools.zip_longest(*lists):
            for hit, done in zip(rank, described, strict=True):
                if hit is None:
                    continue
                if self._explain and edits >= _EDITS:
                    done.append(hit.to_dict() | {"explanation": "", "edits": []})
                    unexplained += 1
                else:
                    done.append(hit.to_dict(explain=self._explain))
                    edits += max(len(done[-1].get("edits", ())), _LEAST_EDITS)
        if unexplained:
            self._left_out.append(f"the last {unexplained} hits are not explained")
        return described

    def notice(self) -> dict[str, str]:
        """The answer's `limited` field, if it needs one."""
        return {"limited": "; ".join(self._left_out)} if self._left_out else {}
