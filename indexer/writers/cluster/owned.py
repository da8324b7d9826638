"""The indices that byear made for a name: finding them, and deleting those that nothing needs."""

import contextlib
import warnings
from collections.abc import Collection, Iterable, Iterator

from byear.plugin_config.cluster.clients import Json
from byear.plugin_config.cluster.connection import Cluster
from byear.plugin_config.cluster.failures import RequestError
from byear.support.errors import ClusterError


def draft_alias(index: str) -> str:
    """The alias through which a build fills its index."""
    return f"{index}-draft"


def turn_alias(cluster: Cluster) -> str:
    """The alias that acts as a lock: it is on the index of the latest build, until that build has ended."""
    return f"{cluster.name}-byear-building"


def removal(index: str, alias: str) -> Json:
    """The action that takes an alias off."""
    return {"remove": {"index": index, "alias": alias}}


def serving(cluster: Cluster) -> list[str]:
    """The indices behind the name. Refuses a name that leads to an index that byear did not create."""
    found = cluster.request("GET", f"/{cluster.name}", ignore_unavailable="true")
    for index, description in found.items():
        if not _is_own(cluster, index, description):
            raise ClusterError(
                f"{cluster.url}: this name leads to the index {index!r}, which byear did not create under it "
                "and will not change; choose another name"
            )
    return list(found)


def own_indices(cluster: Cluster) -> dict[str, list[str]]:
    """Every index that a build made for the name, with its aliases."""
    found = cluster.request("GET", f"/{cluster.name}-byear-*")
    return {index: list(about.get("aliases", ())) for index, about in found.items() if _is_own(cluster, index, about)}


def other_aliases(cluster: Cluster, index: str) -> set[str]:
    """An index's aliases, except the two that its build uses. Its name in them becomes `{index}`, as in a template."""
    aliases = set(cluster.read(index, "_alias")[index]["aliases"]) - {draft_alias(index), turn_alias(cluster)}
    return {alias.replace(index, "{index}") for alias in aliases}


def unalias(cluster: Cluster, index: str, *aliases: str) -> None:
    """Take aliases off an index, if it has them."""
    with _unless_gone():
        cluster.request("POST", "/_aliases", {"actions": [removal(index, alias) for alias in aliases]})


def clear(cluster: Cluster, indices: Iterable[str], automatic: Collection[str] = ()) -> None:
    """Delete the `indices` that have no alias. `automatic` aliases, which every new index gets, do not count."""
    for index in indices:
        with _unless_gone():
            aliases = other_aliases(cluster, index)
            if cluster.name in aliases:
                continue
            if kept := aliases.difference(automatic):
                alias = min(kept).replace("{index}", index)
                warnings.warn(f"{index} is kept, as the alias {alias} points to it", stacklevel=2)
            else:
                cluster.request("DELETE", f"/{index}")


def discard(cluster: Cluster, index: str) -> None:
    """Delete a failed build's index, unless it got into service all the same."""
    # The cluster changes aliases in order, so once this change is made, no earlier swap of ours can still take effect.
    with contextlib.suppress(RequestError):
        unalias(cluster, index, draft_alias(index), turn_alias(cluster))
    if index in (found := own_indices(cluster)) and cluster.name not in found[index]:
        cluster.request("DELETE", f"/{index}")


@contextlib.contextmanager
def _unless_gone() -> Iterator[None]:
    try:
        yield
    except RequestError as error:
        if error.status != 404:
            raise


def _is_own(cluster: Cluster, index: str, description: Json) -> bool:
    """Whether byear built this index for the name. A copy has our `_meta` too, but that records the original's name."""
    mark = description.get("mappings", {}).get("_meta", {}).get("byear")
    return isinstance(mark, dict) and mark.get("index") == index and index.rpartition("-byear-")[0] == cluster.name
