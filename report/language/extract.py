"""The English templates in kincir's own source, read without running it."""

import ast
import html
import re
from collections.abc import Iterator
from itertools import count, product
from pathlib import Path

from jinja2 import Environment, nodes

from .sentences import sentences, trimmed, words

PACKAGE = Path(__file__).parents[2]
# What is printed by the commands that take --lang. The rest speaks English.
_SOURCES = (
    "core/**/*.py", "inputs/*.py", "system/text_files.py", "analysis/**/*.py",
    "geometry/bond.py", "geometry/drafting/*.py",
    "parts/**/*.py",
    "report/**/*.py", "report/html/templates/*.html",
    *(f"app/{name}.py" for name in (
        "api", "deliverables", "fabrication", "folder", "pipeline", "reports", "studies",
        "terminal", "thickening", "workshop", "cache/whole_run", "optimising/optimise",
        "sweeps/cluster", "sweeps/journal", "sweeps/sweep", "sweeps/variant", "sweeps/verdicts",
    )),
)  # fmt: skip
_ENGLISH = re.compile(
    r"report/(faces|language|pdf|viewer|stored|html/(notebook|templates/table))"
    r"|analysis/(abaqus|solver)"
    r"|core/(numerals|quantities|unit_names|messages)|inputs/tabulated|parts/study/keys"
)
# Calls whose words end in an error message or in a program, and so stay English.
_UNSHOWN = re.compile(
    r"(Error|TypeVar|ParamSpec|compile|Kind|filterwarnings|Child|execute|executescript)$"
)
_HOLE = "\0"
_SENTENCE_IN_HOLE = re.compile(
    r"(?<=\0) ?(?=(?!Hz|Pa\b|Wh\b|Ah\b)[A-Z][a-z]+[ :])|(?<=[a-z])\.(?=\0$)"
)


def source_templates() -> Iterator[tuple[str, str]]:
    """Each template, and the file that it is in."""
    for file in sorted({file for pattern in _SOURCES for file in PACKAGE.glob(pattern)}):
        name = file.relative_to(PACKAGE).as_posix()
        if not _ENGLISH.match(name):
            read = of_python if file.suffix == ".py" else of_jinja
            yield from ((template, name) for template in read(file.read_text("utf-8")))


def of_python(source: str) -> Iterator[str]:
    for text in _texts(ast.parse(source)):
        yield from _templates(text)


def of_jinja(source: str) -> Iterator[str]:
    for constant in Environment().parse(source).find_all(nodes.Const):
        if isinstance(constant.value, str):
            yield from _templates(constant.value)
    source = re.sub(r"\{#.*?#\}|\{%.*?%\}", "<>", source, flags=re.DOTALL)
    source = re.sub(r"\{\{.*?\}\}", _HOLE, source, flags=re.DOTALL)
    source = re.sub(r'<(code|style|script)\b.*?</\1>|translate="no">[^<]*<', "><", source)
    for text in re.findall(r">([^<>]+)(?=<(?!>)|<>[^\"]*?(?:<|$))", source):
        yield from _templates(" ".join(html.unescape(text).split()))


def _texts(node: ast.AST) -> Iterator[str]:
    if _is_unshown(node):
        return
    types = (getattr(node, "annotation", None), getattr(node, "returns", None))
    inner = [child for child in ast.iter_child_nodes(node) if child not in types]
    if isinstance(node, ast.JoinedStr | ast.Constant | ast.BinOp):
        inner = []
        yield from _variants(node, inner)
    elif isinstance(node, ast.AugAssign) and isinstance(node.op, ast.Add):
        inner = []
        yield from (_HOLE + text for text in _variants(node.value, inner))
    for child in inner:
        yield from _texts(child)


def _is_unshown(node: ast.AST) -> bool:
    if isinstance(node, ast.Call):
        return bool(_UNSHOWN.search(getattr(node.func, "id", getattr(node.func, "attr", ""))))
    if isinstance(node, ast.Expr):
        return isinstance(node.value, ast.Constant)  # a docstring
    return isinstance(node, ast.Raise | ast.Assert | ast.Compare)


def _variants(node: ast.expr, inner: list[ast.AST]) -> list[str]:
    """All that an expression can spell, with a hole for what is computed. That joins `inner`."""
    match node:
        case ast.Constant(value=str(text)):
            return [text]
        case ast.FormattedValue():
            return _variants(node.value, inner)
        case ast.IfExp():
            return _variants(node.body, inner) + _variants(node.orelse, inner)
        case ast.JoinedStr():
            pieces = node.values
        case ast.BinOp(op=ast.Add()):
            pieces = [node.left, node.right]
        case _:
            inner.extend(ast.iter_child_nodes(node) if not _is_unshown(node) else ())
            return [_HOLE]
    spelt = ["".join(one) for one in product(*(_variants(piece, inner) for piece in pieces))]
    return list(dict.fromkeys(spelt))


def _templates(text: str) -> Iterator[str]:
    text = _SENTENCE_IN_HOLE.sub(". ", re.sub(r"\{\w*(:[^{}]*)?\}", _HOLE, text))
    for sentence in sentences(text)[::2]:
        first, *rest = re.split(f"{_HOLE}+", trimmed(sentence)[1])
        template = first + "".join(f"{{{n}}}{piece}" for n, piece in zip(count(), rest))
        found = words(template)
        # One word in small letters is a key, and one like this a class.
        if found and (" " in sentence or re.fullmatch(r">?[A-Z][a-z]+|[A-Z]{4,}", template)):
            yield template.removeprefix(">")
