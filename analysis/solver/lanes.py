"""SIMD for the kernels, by LLVM's vector types, which it fits to any processor.

Four lanes hold a node's x, y and z, and a zero. An array (nodes, 4) is read four lanes at a time,
and one of (nodes, 4, 4), which holds four load cases, sixteen. A 3x3 block is a tuple of its rows.
Lanes add, subtract and multiply like numbers. No index is checked, or counted from the end.
"""

import operator
from collections.abc import Callable, Sequence
from typing import Any, cast

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

Lanes = Any
_operation = cast(Callable[[Callable[..., Any]], Any], intrinsic)
_CONTRACT = ("contract",)  # a product and a sum may become one instruction


class _Lanes(types.Type):
    def __init__(self, dtype: Any, count: int) -> None:
        self.dtype, self.count = dtype, count
        super().__init__(f"Lanes({dtype}, {count})")


@register_model(_Lanes)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _Lanes) -> None:
        number = manager.lookup(kind.dtype).get_value_type()
        super().__init__(manager, kind, ir.VectorType(number, kind.count))


class _Code:
    """Writes LLVM's instructions."""

    def __init__(self, context: Any, builder: Any) -> None:
        self.context, self.builder = context, builder

    def address(self, array: Any, index: Any, stride: int = 1, offset: int = 0) -> Any:
        at = self.builder.add(self.builder.mul(index, index.type(stride)), index.type(offset))
        return self.builder.gep(array, [at])

    def load(self, address: Any, number: Any, count: int) -> Any:
        kind = ir.VectorType(self.context.get_value_type(number), count)
        return self.builder.load(self.builder.bitcast(address, kind.as_pointer()), align=4)

    def store(self, address: Any, number: Any, x: Any) -> None:
        x = self.cast(x, self.context.get_value_type(number))
        self.builder.store(x, self.builder.bitcast(address, x.type.as_pointer()), align=4)

    def cast(self, x: Any, number: Any) -> Any:
        if x.type.element == number:
            return x
        convert = self.builder.fpext if number == ir.DoubleType() else self.builder.fptrunc
        return convert(x, ir.VectorType(number, x.type.count))

    def pick(self, x: Any, lanes: Sequence[int], y: Any = None) -> Any:
        mask = ir.Constant(ir.VectorType(ir.IntType(32), len(lanes)), list(lanes))
        return self.builder.shuffle_vector(x, x.type(None) if y is None else y, mask)

    def shuffle(self, x: Any, four: Sequence[int], y: Any = None) -> Any:
        """The same in each four lanes. From 4 on they are those of `y`, or zeros."""
        count = x.type.count
        return self.pick(
            x, [at + n % 4 + n // 4 * count for at in range(0, count, 4) for n in four], y
        )

    def transpose(self, rows: Sequence[Any]) -> list[Any]:
        pairs = (self.shuffle(rows[0], (n, 4 + n, n, n), rows[1]) for n in range(3))
        return [self.shuffle(pair, (0, 1, 4 + n, 4 + n), rows[2]) for n, pair in enumerate(pairs)]

    def add(self, x: Any, y: Any) -> Any:
        return self.builder.fadd(x, y, flags=_CONTRACT)

    def subtract(self, x: Any, y: Any) -> Any:
        return self.builder.fsub(x, y, flags=_CONTRACT)

    def multiply(self, x: Any, y: Any) -> Any:
        return self.builder.fmul(x, y, flags=_CONTRACT)


def _typed(result: Any, kinds: Sequence[Any], write: Callable[..., Any]) -> Any:
    """`write` is given arrays as addresses, integers at full width, and tuples as lists."""

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        def plain(kind: Any, value: Any) -> Any:
            if isinstance(kind, types.Array):
                return context.make_array(kind)(context, builder, value).data
            if isinstance(kind, types.Integer):
                return context.cast(builder, value, kind, types.intp)
            return (
                cgutils.unpack_tuple(builder, value) if isinstance(kind, types.UniTuple) else value
            )

        value = write(_Code(context, builder), *map(plain, signature.args, arguments))
        if isinstance(value, list):
            return context.make_tuple(builder, result, value)
        return context.get_dummy_value() if value is None else value

    contiguous = all(kind.layout == "C" for kind in kinds if isinstance(kind, types.Array))
    return (result(*kinds), build) if contiguous else None


def _of(vectors: Any) -> _Lanes:
    return _Lanes(vectors.dtype, 4 ** (vectors.ndim - 1))


@_operation
def load(_: Any, vectors: Any, node: Any) -> Any:
    lanes = _of(vectors)

    def write(code: _Code, data: Any, at: Any) -> Any:
        return code.load(code.address(data, at, lanes.count), lanes.dtype, lanes.count)

    return _typed(lanes, (vectors, node), write)


@_operation
def store(_: Any, vectors: Any, node: Any, x: Any) -> Any:
    def write(code: _Code, data: Any, at: Any, lanes: Any) -> None:
        code.store(code.address(data, at, x.count), vectors.dtype, lanes)

    return _typed(types.void, (vectors, node, x), write) if _of(vectors).count == x.count else None


@_operation
def zero(_: Any, vectors: Any) -> Any:
    """As many lanes as a node of these has."""
    kind = _of(vectors)
    return _typed(kind, (vectors,), lambda code, _: code.context.get_constant_null(kind))


@_operation
def load_three(_: Any, values: Any, first: Any) -> Any:
    """The three values from that one on, counted as if the array were flat."""

    def write(code: _Code, data: Any, at: Any) -> Any:
        return code.pick(code.load(code.address(data, at), values.dtype, 3), range(4))

    return _typed(_Lanes(values.dtype, 4), (values, first), write)


@_operation
def store_three(_: Any, values: Any, first: Any, x: Any) -> Any:
    def write(code: _Code, data: Any, at: Any, lanes: Any) -> None:
        code.store(code.address(data, at), values.dtype, code.pick(lanes, range(3)))

    return _typed(types.void, (values, first, x), write)


@_operation
def load_block(_: Any, values: Any, entry: Any, like: Any) -> Any:
    """From nine values an entry, repeated to fill lanes `like` those. Fourth lanes are not zero."""

    def write(code: _Code, data: Any, at: Any, lanes: Any) -> Any:
        rows = [code.load(code.address(data, at, 9, n), values.dtype, 4) for n in (0, 3, 5)]
        rows = [code.pick(row, [0, 1, 2, 3] * (like.count // 4)) for row in rows]
        rows[2] = code.shuffle(rows[2], (1, 2, 3, 3))  # it was read early, to stay in the array
        return [code.cast(row, lanes.type.element) for row in rows]

    return _typed(types.UniTuple(like, 3), (values, entry, like), write)


@_operation
def axes(_: Any, x: Any) -> Any:
    """(x, x, x, 0), (y, y, y, 0) and (z, z, z, 0)."""

    def write(code: _Code, lanes: Any) -> Any:
        return [code.shuffle(lanes, (n, n, n, 4)) for n in range(3)]

    return _typed(types.UniTuple(x, 3), (x,), write)


@_operation
def plus_transposed(_: Any, y: Any, block: Any, x_axes: Any) -> Any:
    """y + Bᵀ x."""

    def write(code: _Code, lanes: Any, rows: Any, factors: Any) -> Any:
        for row, factor in zip(rows, factors, strict=True):
            lanes = code.add(lanes, code.multiply(row, factor))
        return lanes

    return _typed(y, (y, block, x_axes), write)


@_operation
def plus_rows_times(_: Any, total: Any, block: Any, x: Any) -> Any:
    """Adds each row of B times x, lane by lane. Their `row_sums` are B x."""

    def write(code: _Code, totals: Any, rows: Any, lanes: Any) -> Any:
        return [code.add(t, code.multiply(r, lanes)) for t, r in zip(totals, rows, strict=True)]

    return _typed(total, (total, block, x), write)


@_operation
def row_sums(_: Any, block: Any) -> Any:
    def write(code: _Code, rows: Any) -> Any:
        x, y, z = code.transpose(rows)
        return code.shuffle(code.add(code.add(x, y), z), (0, 1, 2, 4))

    return _typed(block.dtype, (block,), write)


@_operation
def transposed(_: Any, block: Any) -> Any:
    return _typed(block, (block,), _Code.transpose)


@_operation
def cross(_: Any, a: Any, b: Any) -> Any:
    def write(code: _Code, x: Any, y: Any) -> Any:
        def turned(lanes: Any) -> Any:
            return code.shuffle(lanes, (1, 2, 0, 3))

        return turned(code.subtract(code.multiply(x, turned(y)), code.multiply(turned(x), y)))

    return _typed(a, (a, b), write)


@_operation
def sum_of_three(_: Any, x: Any) -> Any:
    def write(code: _Code, lanes: Any) -> Any:
        a, b, c = (code.builder.extract_element(lanes, cgutils.int32_t(n)) for n in range(3))
        return code.add(code.add(a, b), c)

    return _typed(x.dtype, (x,), write)


def _define(symbol: Any, write: Callable[..., Any]) -> None:
    """The right side, which may be one number, takes the precision of the left."""

    def result(left: Any, right: Any) -> Any:
        return left if isinstance(left, _Lanes) else None

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        code, (x, y) = _Code(context, builder), arguments
        if not isinstance(y.type, ir.VectorType):
            y = builder.insert_element(ir.VectorType(y.type, 1)(None), y, cgutils.int32_t(0))
            y = code.pick(y, [0] * x.type.count)
        return write(code, x, code.cast(y, x.type.element))

    type_callable(symbol)(lambda _: result)
    for right in (_Lanes, types.Float):
        lower_builtin(symbol, _Lanes, right)(build)


_define(operator.add, _Code.add)
_define(operator.sub, _Code.subtract)
_define(operator.mul, _Code.multiply)
