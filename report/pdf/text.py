"""Fonts, styles, and an element's words as ReportLab's own markup."""

import re
from collections.abc import Iterable
from functools import cache
from html import escape
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from ..fonts import own_font
from ..palette import INK, SOFT
from .scripts import as_markup
from .tree import Element

SANS, BOLD, MONO = "DejaVuSans", "DejaVuSans-Bold", "DejaVuSansMono"
RULE, LINK = "#d9dee3", "#0b5cad"
SIZE = 8.5
# The colour of the words and of the ground, by class.
TONES = {
    "pass": ("#17693a", "#e8f4ec"),
    "fail": ("#b3261e", "#fcebea"),
    "unresolved": ("#8a5a00", "#fff6e0"),
    "warnings": ("#8a5a00", "#fff6e0"),
}

BODY = ParagraphStyle(
    "body", fontName=SANS, fontSize=SIZE, leading=11.5, textColor=HexColor(INK),
    bulletFontName=SANS, bulletFontSize=SIZE, bulletColor=SOFT,
)  # fmt: skip


@cache
def load_fonts() -> None:
    for family in (SANS, MONO):
        for name in (family, f"{family}-Bold"):
            pdfmetrics.registerFont(TTFont(name, str(own_font(name))))
        pdfmetrics.registerFontFamily(family, family, f"{family}-Bold", family, f"{family}-Bold")


@cache
def styled(parent: ParagraphStyle = BODY, **changes: Any) -> ParagraphStyle:
    return ParagraphStyle("", parent, **changes)


def tone(element: Element) -> tuple[str, str] | None:
    return next((TONES[name] for name in element.classes if name in TONES), None)


def markup(nodes: Iterable[Element | str], size: float = SIZE) -> str:
    return re.sub(r"[ \t\r\n]+", " ", "".join(_inline(node, size) for node in nodes)).strip()


def _inline(node: Element | str, size: float) -> str:
    if isinstance(node, str):
        return as_markup(node, size)
    inner = "".join(_inline(child, size) for child in node.children)
    if not inner:
        return ""
    if "tag" in node.classes and (colours := tone(node)):
        return f'<font color="{colours[0]}"><b>{inner}</b></font>'
    if "soft" in node.classes:
        inner = f'<font color="{SOFT}">{inner}</font>'
    match node.tag:
        case "b":
            return f"<b>{inner}</b>"
        case "code":
            return f'<font name="{MONO}" size="8">{inner}</font>'
        case "a":
            return f'<a href="{escape(node.attributes["href"])}" color="{LINK}">{inner}</a>'
    return inner
