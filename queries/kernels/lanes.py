"""Sixteen costs at a time, as one LLVM vector.

numba does not vectorise loops this short. LLVM turns these operations into the SIMD instructions of whichever
processor it compiles for. Sums saturate at `NEVER`, so an impossible edit stays impossible.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, models, register_model

from byear.queries.kernels.layout import NEVER as NEVER

LANES = 16
#: The 32-bit items that one `prefetch` brings.
CACHE_LINE = 16
_COST = ir.IntType(16)
_VECTOR = ir.VectorType(_COST, LANES)
_INDEX = ir.IntType(32)
_Intrinsic: Any = intrinsic


class _Lanes(types.Type):
    def __init__(self) -> None:
        super().__init__(name="byear.Lanes")  # type: ignore[no-untyped-call, unused-ignore]


class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, numba_type: Any) -> None:
        super().__init__(manager, numba_type, _VECTOR)  # type: ignore[no-untyped-call, unused-ignore]


register_model(_Lanes)(_LanesModel)
_LANES = _Lanes()


def _data(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    return value if isinstance(kind, types.CPointer) else context.make_array(kind)(context, builder, value).data


def _pointer(_: Any, array: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return _data(context, builder, array, args[0])

    return types.CPointer(array.dtype)(array), build


def _frozen(_: Any, array: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        context.nrt.incref(builder, array, args[0])
        return args[0]

    return array.copy(readonly=True)(array), build


def _address(context: Any, builder: Any, signature: Any, args: Any, pointee: Any) -> Any:
    data = _data(context, builder, signature.args[0], args[0])
    index = context.cast(builder, args[1], signature.args[1], types.intp)
    return builder.bitcast(builder.gep(data, [index]), pointee.as_pointer())


def _call(builder: Any, name: str, result: Any, args: Any) -> Any:
    kind = ir.FunctionType(result, [_VECTOR] * len(args))
    return builder.call(cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v{LANES}i16"), args)


def _shuffle(builder: Any, first: Any, second: Any, picks: list[int]) -> Any:
    return builder.shuffle_vector(first, second, ir.Constant(ir.VectorType(_INDEX, LANES), picks))


def _load(_: Any, array: Any, at: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, signature, args, _VECTOR), align=2)

    return _LANES(array, at), build


def _store(_: Any, array: Any, at: Any, value: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        builder.store(args[2], _address(context, builder, signature, args, _VECTOR), align=2)
        return context.get_dummy_value()

    return types.none(array, at, value), build


def _prefetch(_: Any, array: Any, at: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        address = _address(context, builder, signature, args, ir.IntType(8))
        kind = ir.FunctionType(ir.VoidType(), [address.type, _INDEX, _INDEX, _INDEX])
        for_reading, nearest_cache, data = _INDEX(0), _INDEX(3), _INDEX(1)
        function = cgutils.get_or_insert_function(builder.module, kind, "llvm.prefetch.p0i8")
        builder.call(function, [address, for_reading, nearest_cache, data])
        return context.get_dummy_value()

    return types.none(array, at), build


def _splat(_: Any, value: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        cost = context.cast(builder, args[0], signature.args[0], types.uint16)
        first = builder.insert_element(ir.Constant(_VECTOR, None), cost, _INDEX(0))
        return _shuffle(builder, first, first, [0] * LANES)

    return _LANES(value), build


def _add(_: Any, first: Any, second: Any) -> Any:
    return _LANES(first, second), lambda context, builder, signature, args: _call(builder, "uadd.sat", _VECTOR, args)


def _subtract(_: Any, first: Any, second: Any) -> Any:
    return _LANES(first, second), lambda context, builder, signature, args: _call(builder, "usub.sat", _VECTOR, args)


def _least_upward(_: Any, value: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        best, never = args[0], ir.Constant(_VECTOR, [NEVER] * LANES)
        for places in (1, 2, 4, 8):
            above = _shuffle(builder, best, never, [lane + places for lane in range(LANES)])
            best = _call(builder, "umin", _VECTOR, [best, above])
        return best

    return _LANES(value), build


def _lesser(_: Any, first: Any, second: Any) -> Any:
    return _LANES(first, second), lambda context, builder, signature, args: _call(builder, "umin", _VECTOR, args)


def _least(_: Any, value: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.zext(_call(builder, "vector.reduce.umin", _COST, args), ir.IntType(64))

    return types.int64(value), build


def _sum_unmet(_: Any, needs: Any, at: Any, offered: Any, costs: Any) -> Any:
    def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        sets = ir.VectorType(ir.IntType(64), LANES)
        one = builder.insert_element(ir.Constant(sets, None), args[2], _INDEX(0))
        shared = builder.load(_address(context, builder, signature, args, sets), align=8)
        shared = builder.and_(shared, _shuffle(builder, one, one, [0] * LANES))
        zero = ir.Constant(_VECTOR, None)
        total = builder.select(builder.icmp_unsigned("==", shared, ir.Constant(sets, None)), args[3], zero)
        for places in (1, 2, 4, 8):
            total = builder.add(total, _shuffle(builder, total, zero, [lane + places for lane in range(LANES)]))
        return total

    return _LANES(needs, at, types.int64, costs), build


def _shifter(places: int) -> Any:
    def shift(_: Any, value: Any, below: Any) -> Any:
        def build(context: Any, builder: Any, signature: Any, args: Any) -> Any:
            return _shuffle(builder, args[1], args[0], [LANES - places + lane for lane in range(LANES)])

        return _LANES(value, below), build

    return _Intrinsic(shift)


#: `load(array, at)` and `store(array, at, lanes)` reach sixteen uint16 values from index `at`, unchecked.
load, store = _Intrinsic(_load), _Intrinsic(_store)
#: `prefetch(array, at)` starts fetching an item from memory, and does not wait for it.
prefetch = _Intrinsic(_prefetch)
#: `pointer(array)` indexes as the array does, but without the test for a negative index. It keeps nothing alive.
pointer = _Intrinsic(_pointer)
#: `frozen(array)` is the array as a read-only one, which spares compiling its users for both types.
frozen = _Intrinsic(_frozen)
#: `sum_unmet(needs, at, offered, costs)` sums, from each lane upward, the costs of the lanes whose 64-bit set in
#: `needs` has nothing in common with `offered`.
sum_unmet = _Intrinsic(_sum_unmet)
#: `splat(cost)` repeats one cost; `least(lanes)` is the smallest of the sixteen.
splat, least = _Intrinsic(_splat), _Intrinsic(_least)
#: For each lane, the smallest from that lane upward.
least_upward = _Intrinsic(_least_upward)
#: Lane by lane. A difference stops at 0.
add, subtract, lesser = _Intrinsic(_add), _Intrinsic(_subtract), _Intrinsic(_lesser)
#: `shift1(lanes, below)` moves each lane up, with the top lanes of `below` coming in.
shift1, shift2, shift3, shift4, shift8 = (_shifter(places) for places in (1, 2, 3, 4, 8))
