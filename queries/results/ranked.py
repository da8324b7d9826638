"""What the hits of one query share. Each part is worked out when a hit first asks for it."""

import itertools
import operator
from collections.abc import Sequence
from typing import Any

from byear.analyzers.analyzer import Query
from byear.plugin_config.document import HEADWORD, Record
from byear.queries import tuning
from byear.queries.results.confidence import WHOLE, further_shares, shares
from byear.queries.results.explain import Explainer, Explanation
from byear.queries.results.matches import HANDLE, Matches, Row, score_of
from byear.queries.stores.store import Handle, Store

#: Much of the work for a hit is for its query or for the call, so it is done for this many hits at once.
_EXPLAINED_TOGETHER, _READ_TOGETHER = 10, 30
_HEADWORD = operator.itemgetter(HEADWORD)


class Ranked:
    """A query's rows in their final order. Each method takes a hit's place among them."""

    __slots__ = (
        "_explained", "_explainer", "_found", "_query", "_records", "_rivals", "_shares", "_store", "rows",
    )  # fmt: skip

    def __init__(
        self, explainer: Explainer, store: Store, query: Query, found: Sequence[Matches], rows: list[Row],
        rivals: list[Row],
    ) -> None:  # fmt: skip
        self._explainer, self._store, self._query, self._found = explainer, store, query, found
        self.rows, self._rivals = rows, rivals
        self._records: dict[Handle, Record] = {}
        self._explained: dict[int, Explanation] = {}
        self._shares: dict[Handle, int] | None = None

    def settle(self, shares: dict[Handle, int], records: dict[Handle, Record]) -> None:
        """Take each entry's confidence, in thousandths, from a later stage, with the records that it has read."""
        self._shares, self._records = shares, records

    def _read(self, handles: list[Handle]) -> list[Record]:
        records = self._records
        if not records:  # as for most queries, whose rivals are all that is read
            read = self._store.records(handles)
            records.update(zip(handles, read, strict=True))
            return read
        if unread := [*itertools.filterfalse(records.__contains__, handles)]:
            records.update(zip(unread, self._store.records(unread), strict=True))
        return [*map(records.__getitem__, handles)]

    def record(self, place: int) -> Record:
        """A hit's record. Whoever asks for one beyond the rivals is going down a long list, so more are read."""
        if (record := self._records.get(self.rows[place][1])) is None:
            count = 1 if place < tuning.RIVALS else _READ_TOGETHER
            record = self._read([*map(HANDLE, self.rows[place : place + count])])[0]
        return record

    def packed(self, place: int) -> str:
        """A hit's packed forms."""
        return self._store.packed(self.rows[place][1])

    def item(self, place: int) -> Any:
        """The caller's object for a hit, if there is one."""
        return self._store.item(self.rows[place][1])

    def twins_before(self, place: int) -> int:
        """How many hits before this one have its cost and headword."""
        rows, headword, first = self.rows, self.record(place)[HEADWORD], place
        while first and rows[first - 1][0] == rows[place][0]:
            first -= 1
        return sum(self.record(other)[HEADWORD] == headword for other in range(first, place))

    def is_exact(self, place: int) -> bool:
        """Whether a hit is an exact match."""
        _, handle, way = self.rows[place]
        return handle in way.exact

    def explain(self, place: int) -> Explanation:
        """Why a hit matched."""
        explained = self._explained
        if place not in explained:
            _, handle, way = self.rows[place]
            if handle in way.exact:
                explained[place] = self._exact(way, handle, self.record(place))
            else:
                places, handles = self._next_unexplained(place)
                explained.update(zip(places, way.explain(self._explainer, handles, self._read(handles)), strict=True))
        return explained[place]

    def _exact(self, way: Matches, handle: Handle, record: Record) -> Explanation:
        """An exact match of a listed form, such as a plural, also says how the grammar builds that form."""
        found = self._explainer.exact(self._query, record)
        if found.form and self._query.readings:
            (traced,) = way.explain(self._explainer, [handle], [record])
            if traced.built and not any(edit["differs"] for edit in traced.edits):
                return found._replace(
                    sentence=f"{traced.built}, {found.sentence}", built=traced.built, affixes=traced.affixes
                )
        return found

    def summary(self, place: int) -> tuple[Record, float, str, bool]:
        """A hit's record, confidence, `by` and `completes`. Every hit that is shown needs all of these."""
        _, handle, way = self.rows[place]
        share = (self._shares or self._share_out()).get(handle, 0)
        completes = way.completes and way.goes_on(self._explainer, handle)
        return self._records.get(handle) or self.record(place), share / WHOLE, way.by, completes

    def way(self, place: int) -> tuple[str, bool]:
        """A hit's `by` and `completes`."""
        _, handle, way = self.rows[place]
        return way.by, way.completes and way.goes_on(self._explainer, handle)

    def _next_unexplained(self, first: int) -> tuple[list[int], list[Handle]]:
        """The places and handles of a hit and of the next few that its way has yet to explain."""
        own, places, handles = self.rows[first][2], [], []
        for place, (_, handle, way) in enumerate(self.rows[first : first + _EXPLAINED_TOGETHER], first):
            if way is own and place not in self._explained and handle not in way.exact:
                places.append(place)
                handles.append(handle)
        return places, handles

    def _share_out(self) -> dict[Handle, int]:
        """Each entry's confidence in thousandths. Most of a long list has none, and is left out."""
        scores = {handle: (cost - way.null_cost) / way.temperature for cost, handle, way in self._rivals}  # `score_of`
        for way in self._found:
            if way.exact:
                scores |= way.exact_scores()
        spellings = self._explainer.normaliser.spellings([*map(_HEADWORD, self._read([*scores]))])
        of_rivals, left = shares([*scores.values()], spellings)
        known = dict(zip(scores, of_rivals, strict=True))
        if further := [row for row in self.rows if row[1] not in known]:
            known.update(zip(map(HANDLE, further), further_shares(map(score_of, further), left), strict=False))
        self._shares = known
        return known
