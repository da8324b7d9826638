"""Reading a scorer's array. Costs and weights are whole hundredths."""

from byear.queries.kernels import layout as at
from byear.queries.kernels.jit import Array, inline, wide


@inline
def setting(scorer: Array, field: int, name: int) -> int:
    """One of a field's items in a scorer's header."""
    return wide(scorer[at.FIELDS + field * at.FIELD + name])


@inline
def chain_at(scorer: Array, chain: int) -> int:
    """Where a chain's items start."""
    return wide(scorer[at.CHAINS_AT] + chain * at.CHAIN)


@inline
def weighted(cost: int, weight: int) -> int:
    """A cost times a weight."""
    return wide(cost * weight // at.SCALE)
