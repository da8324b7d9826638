"""A hit as it is pickled."""

from collections.abc import Callable
from typing import Any

from byear.plugin_config.document import Record
from byear.queries.results.explain import Edit, Explanation
from byear.queries.results.ranked import Ranked

#: A hit's `by` and `completes`, for each number that format 2 stored as its way.
_NUMBERED_WAYS = ("sound", False), ("sound", True), ("meaning", False)


class Settled:
    """Stands in for the `Ranked` of one hit, with every value worked out. An earlier release's pickle lacks some."""

    def __init__(self, values: dict[str, Any]) -> None:
        self._values = values

    @classmethod
    def of(cls, ranked: "Ranked | Settled", place: int) -> "Settled":
        """One hit's values."""
        names = ("record", "packed", "item", "twins_before", "is_exact", "way", "explain")
        return cls({name: getattr(ranked, name)(place) for name in names} | {"confidence": ranked.summary(place)[1]})

    def way(self, place: int) -> tuple[str, bool]:
        """What `Ranked.way` gives."""
        way: int | tuple[str, bool] = self._values.get("way", 0)
        return _NUMBERED_WAYS[way] if isinstance(way, int) else way

    def summary(self, place: int) -> tuple[Record, float, str, bool]:
        """What `Ranked.summary` gives."""
        return self._values["record"], self._values["confidence"], *self.way(place)

    def explain(self, place: int) -> Explanation:
        """What `Ranked.explain` gives. Format 1 kept `Edit` objects, and only the first two items."""
        sentence, edits, *rest = self._values["explain"]
        return Explanation(sentence, [edit._asdict() if isinstance(edit, Edit) else edit for edit in edits], *rest)

    def __getattr__(self, name: str) -> Callable[[int], Any]:
        if name.startswith("_"):
            raise AttributeError(name)
        return lambda _: self._values.get(name, 0)
