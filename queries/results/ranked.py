"""What the hits of one query share. Each part is worked out when a hit first asks for it."""

from collections.abc import Sequence
from typing import Any, Protocol, cast

from byear.analyzers.analyzer import Query
from byear.plugin_config.document import HEADWORD, Record
from byear.queries.results.confidence import WHOLE, further_shares, shares
from byear.queries.results.explain import Explainer, Explanation
from byear.queries.results.matches import Matches, Row, score_of
from byear.queries.stores.store import Handle, Store

_EXPLAINED_TOGETHER = 10


class _Starts(Protocol):
    """The matches of a way whose `completes` is true."""

    def go_on(self, explainer: Explainer, handles: list[Handle]) -> list[bool]: ...

    def compare(self, others: Sequence[Matches]) -> None:
        """Only a way that goes by sound has this."""


class Ranked:
    """A query's rows in their final order. Each method takes a hit's place among them."""

    __slots__ = (
        "_explained", "_explainer", "_found", "_go_on", "_query", "_records", "_rivals", "_shares", "_store", "rows",
    )  # fmt: skip

    def __init__(
        self, explainer: Explainer, store: Store, query: Query, found: Sequence[Matches], rows: list[Row],
        rivals: list[Row],
    ) -> None:  # fmt: skip
        self._explainer, self._store, self._query, self._found = explainer, store, query, found
        self.rows, self._rivals = rows, rivals
        self._records: dict[Handle, Record] = {}
        self._explained: dict[int, Explanation] = {}
        self._go_on: dict[int, bool] | None = None
        self._shares: dict[Handle, int] | None = None

    def settle(self, shares: dict[Handle, int], records: dict[Handle, Record]) -> None:
        """Take each entry's confidence, in thousandths, from a later stage, with the records that it has read."""
        self._shares, self._records = shares, records

    def _read(self, handles: list[Handle]) -> list[Record]:
        records = self._records
        if unread := [handle for handle in handles if handle not in records]:
            records.update(zip(unread, self._store.records(unread), strict=True))
        return [records[handle] for handle in handles]

    def record(self, place: int) -> Record:
        """A hit's record."""
        return self._records.get(handle := self.rows[place][1]) or self._read([handle])[0]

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
        """Why a hit matched. Much of the work is for the query, so the next few hits are explained along with it."""
        explained, rows = self._explained, self.rows
        if place not in explained and self.is_exact(place):
            explained[place] = self._explainer.exact(self._query, self.record(place))
        elif place not in explained:
            way, later = rows[place][2], range(place, min(place + _EXPLAINED_TOGETHER, len(rows)))
            if way.completes:
                self._goes_on(place)  # so that a hit is explained as a start just when `completes` says so
            places = [at for at in later if rows[at][2] is way and at not in explained and rows[at][1] not in way.exact]
            handles = [rows[at][1] for at in places]
            explained.update(zip(places, way.explain(self._explainer, handles, self._read(handles)), strict=True))
        return explained[place]

    def summary(self, place: int) -> tuple[Record, float, str, bool]:
        """A hit's record, confidence, `by` and `completes`. Every hit that is shown needs all of these."""
        _, handle, way = self.rows[place]
        share = (self._shares or self._share_out())[handle]
        completes = way.completes and self._goes_on(place)
        return self._records.get(handle) or self.record(place), share / WHOLE, way.by, completes

    def way(self, place: int) -> tuple[str, bool]:
        """A hit's `by` and `completes`."""
        way = self.rows[place][2]
        return way.by, way.completes and self._goes_on(place)

    def _goes_on(self, place: int) -> bool:
        """Whether a hit that was found as a start is more than the query. The next few are worked out along with it."""
        known = self._go_on = self._go_on or {}
        if place not in known:
            rows, way = self.rows, self.rows[place][2]
            places = [at for at in range(place, min(place + _EXPLAINED_TOGETHER, len(rows))) if rows[at][2] is way]
            starts = cast(_Starts, way)
            if way.by == "sound":
                starts.compare(self._found)
            known.update(zip(places, starts.go_on(self._explainer, [rows[at][1] for at in places]), strict=True))
        return known[place]

    def _share_out(self) -> dict[Handle, int]:
        scores = {handle: way.score(cost) for cost, handle, way in self._rivals}
        for way in self._found:
            if way.exact:
                scores |= way.exact_scores()
        spellings = self._explainer.normaliser.spellings([record[HEADWORD] for record in self._read([*scores])])
        of_rivals, left = shares([*scores.values()], spellings)
        known = dict(zip(scores, of_rivals, strict=True))
        if further := [row for row in self.rows if row[1] not in known]:
            known.update(zip((row[1] for row in further), further_shares(map(score_of, further), left), strict=True))
        self._shares = known
        return known
