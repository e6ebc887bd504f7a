"""The messages in kincir's Python source, found for Babel without running it."""

import ast
from collections.abc import Iterator, Mapping

# A constant that is given one of these names is text for the reader, and needs no `msg`.
TEXT_NAMES = ("title", "advice", "source", "description", "notes", "assumptions", "not_checked")
Signatures = Mapping[str, list[str]]


def signatures(tree: ast.AST) -> dict[str, list[str]]:
    """The positional parameters of each function and dataclass that takes such text."""
    found = {}
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef):
            found[node.name] = [one.arg for one in node.args.args if one.arg not in ("self", "cls")]
        elif isinstance(node, ast.ClassDef):
            found[node.name] = [_name(f.target) for f in node.body if isinstance(f, ast.AnnAssign)]
    return found


def constants(tree: ast.AST, known: Signatures) -> Iterator[ast.Constant]:
    """The templates of `msg` and `_`, and what is passed or assigned to one of `TEXT_NAMES`."""
    known = {**known, **signatures(tree), "msg": ["title"], "_": ["title"]}
    for node in ast.walk(tree):
        match node:
            case ast.Call(func, arguments, keywords):
                for name, argument in zip(known.get(_name(func), ()), arguments, strict=False):
                    yield from _bound(ast.Name(name), argument)
                for keyword in keywords if _name(func) != "msg" else ():
                    yield from _bound(ast.Name(keyword.arg or ""), keyword.value)
            case ast.Assign([target], value) | ast.AugAssign(target, _, value):
                yield from _bound(target, value)
            case ast.FunctionDef(name, body=[*_, ast.Return(ast.expr() as value)]):
                yield from _bound(ast.Name(name), value)
            case ast.For(target, ast.Tuple(rows)) | ast.comprehension(target, ast.Tuple(rows)):
                for row in rows:
                    yield from _bound(target, row)


def _bound(target: ast.expr, value: ast.expr) -> Iterator[ast.Constant]:
    match target, value:
        case _, ast.IfExp(_, one, other) | ast.BoolOp(_, [one, other]):
            yield from (*_bound(target, one), *_bound(target, other))
        case ast.Tuple(targets), ast.Tuple(values):
            for pair in zip(targets, values, strict=False):
                yield from _bound(*pair)
        case _, ast.Tuple(values) | ast.List(values):
            for one in values:
                yield from _bound(target, one)
        case _, ast.Constant(str()) if _name(target).removeprefix("_").lower() in TEXT_NAMES:
            yield value


def _name(node: ast.expr) -> str:
    return getattr(node, "id", getattr(node, "attr", ""))
