"""The templates in kincir's own source, found without running it."""

import ast
import re
from collections.abc import Iterator, Mapping
from functools import cache
from pathlib import Path

from babel.messages.extract import extract_from_file
from jinja2.ext import babel_extract

_PACKAGE = Path(__file__).parents[2]
_LAYERS = ("core", "inputs", "geometry", "meshing", "analysis", "parts", "report", "app")

# A constant that is given one of these names is text for the reader, and needs no `msg`.
TEXT_NAMES = ("title", "advice", "source", "description", "notes", "assumptions", "not_checked")
_TRANSLATORS = ("msg", "locale", "localised")
Signatures = Mapping[str, list[str]]


def source_templates() -> set[str]:
    """Those that have a word to translate."""
    shared = {
        name: parameters
        for tree in _trees()
        for name, parameters in signatures(tree).items()
        if set(parameters) & set(TEXT_NAMES) and not name.startswith("_")
    }
    found = {str(node.value) for tree in _trees() for node in constants(tree, shared)}
    for page in (_PACKAGE / "report").rglob("*.html"):
        found |= {str(message) for _, message, *_ in extract_from_file(babel_extract, page)}
    return set(filter(has_words, found))


def has_words(template: str) -> bool:
    return bool(re.search(r"[A-Za-z]{2}", re.sub(r"\{.*?\}", "", template)))


def is_own_name(text: str) -> bool:
    """Whether it spells a key or a class, which `msg` is given in a variable and not a literal."""
    return _letters(text) in _own_names()


@cache
def _own_names() -> set[str]:
    names = set()
    for node in (node for tree in _trees() for node in ast.walk(tree)):
        match node:
            case ast.Constant(str(name)) if len(name.split()) <= 3 and name.islower():
                names.add(_letters(name))
            case ast.ClassDef(name) | ast.AnnAssign(ast.Name(name)):
                names |= {_letters(name.lower()), _letters(name.capitalize())}
    return names


def _letters(name: str) -> str:
    return re.sub("[ _]", "", name)


@cache
def _trees() -> list[ast.Module]:
    files = (file for layer in _LAYERS for file in sorted((_PACKAGE / layer).rglob("*.py")))
    return [ast.parse(file.read_text("utf-8")) for file in files]


def signatures(tree: ast.AST) -> dict[str, list[str]]:
    """The positional parameters of each function and dataclass."""
    found = {}
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef):
            found[node.name] = [one.arg for one in node.args.args if one.arg not in ("self", "cls")]
        elif isinstance(node, ast.ClassDef):
            found[node.name] = [_name(f.target) for f in node.body if isinstance(f, ast.AnnAssign)]
    return found


def constants(tree: ast.AST, known: Signatures) -> Iterator[ast.Constant]:
    """The templates of `msg` and its like, and what is given one of `TEXT_NAMES`."""
    known = {**known, **signatures(tree), **{name: ["title"] for name in _TRANSLATORS}}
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
