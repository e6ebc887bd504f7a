"""From the report's elements to ReportLab's paragraphs, tables and pictures, on A4 pages."""

import base64
import hashlib
import io
from collections.abc import Iterator
from html import escape
from itertools import groupby
from pathlib import Path
from typing import Any

from reportlab.lib.enums import TA_RIGHT
from reportlab.lib.pagesizes import A4
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import (
    CondPageBreak,
    Flowable,
    Image,
    KeepTogether,
    Paragraph,
    Preformatted,
    SimpleDocTemplate,
    Spacer,
    Table,
)

from ...system.scratch import scratch_folder
from ..fonts import BOLD, MONO, SANS, typesetting
from ..lettering import fitting, text_width
from ..palette import SOFT
from .text import (
    BODY,
    LINK,
    RULE,
    SIZE,
    as_markup,
    is_plain,
    load_families,
    markup,
    styled,
    tone,
)
from .tree import Element, parsed

MARGIN = 50
WIDTH = A4[0] - 2 * MARGIN - 12  # a frame pads by 6 points
_INLINE = {"a", "b", "code", "i", "span"}
_HEADINGS = {"h1": (18, 0), "h2": (13, 18), "h3": (10.5, 13), "h4": (9, 7)}  # size, space before
_PAD = 7


def pdf_of(page: str) -> bytes:
    """`page` is the text of report.html."""
    load_families()
    tree, written = parsed(page), io.BytesIO()
    title, language = next(tree.find("title")).words, next(tree.find("html")).attributes["lang"]

    name = Paragraph(
        as_markup(fitting(title, 55), 7), styled(fontSize=7, leading=9, textColor=SOFT)
    )
    name.wrap(WIDTH, 9)

    def foot(sheet: Canvas, _: object) -> None:
        sheet.saveState()
        sheet.setFont(SANS, 7)
        sheet.setFillColor(SOFT)
        name.drawOn(sheet, MARGIN + 6, 24)
        sheet.drawRightString(A4[0] - MARGIN - 6, 26, str(sheet.getPageNumber()))
        sheet.restoreState()

    document = SimpleDocTemplate(
        written, pagesize=A4, leftMargin=MARGIN, rightMargin=MARGIN, topMargin=40, bottomMargin=40,
        title=title, author="", subject="", creator="kincir", lang=language, initialFontName=SANS,
    )  # fmt: skip
    with scratch_folder() as folder, typesetting:
        _unpack_pictures(tree, folder)
        document.build(list(blocks(next(tree.find("body")))), foot, foot)
    return written.getvalue()


def _unpack_pictures(tree: Element, folder: Path) -> None:
    """ReportLab copies a JPEG file as it is, but decodes one that it is given in memory."""
    for picture in tree.find("img"):
        kind, _, content = (
            picture.attributes["src"].removeprefix("data:image/").partition(";base64,")
        )
        file = folder / f"{hashlib.sha256(content.encode()).hexdigest()}.{kind}"
        file.write_bytes(base64.b64decode(content))
        picture.attributes["src"] = str(file)


def blocks(parent: Element, style: ParagraphStyle = BODY) -> Iterator[Flowable]:
    for inline, nodes in groupby(parent.children, lambda n: isinstance(n, str) or n.tag in _INLINE):
        if not inline:
            for node in nodes:
                assert isinstance(node, Element)
                yield from _block(node, style)
        elif text := markup(nodes, style.fontSize):
            yield Paragraph(text, style)


def _block(element: Element, style: ParagraphStyle) -> Iterator[Flowable]:
    tag, classes, anchor = element.tag, element.classes, element.attributes.get("id", "")
    if tag in _HEADINGS:
        size, space = _HEADINGS[tag]
        if tag in ("h2", "h3"):
            yield CondPageBreak(120)  # with room for what it heads
        yield Mark(anchor, element.words, {"h2": 0, "h3": 1}.get(tag), space)
        heading = styled(fontName=BOLD, fontSize=size, leading=1.3 * size, spaceAfter=size / 3)
        yield from blocks(element, styled(heading, keepWithNext=True))
    elif "calculation" in classes:
        yield KeepTogether([Mark(anchor), *blocks(element)])
    elif tag == "section" and tone(element):
        yield from (Mark(anchor), Spacer(0, 6), _panel(element), Spacer(0, 4))
    elif "case" in classes:
        yield from (CondPageBreak(250), *blocks(element))
    elif tag == "nav":
        yield Spacer(0, 8)
        yield from (ContentsLine(a.words, a.attributes["href"][1:]) for a in element.find("a"))
    elif tag == "img":
        yield _picture(element)
    elif tag == "table":
        yield from (Spacer(0, 4), _table(element), Spacer(0, 4))
    elif tag == "dl":
        yield from _terms(element)
    elif tag == "li":
        yield Paragraph(markup(element.children), styled(style, leftIndent=10, spaceAfter=2), "•")
    elif tag == "pre":
        yield from (*_listing(element.text), Spacer(0, 6))
    else:
        yield from blocks(element, _inner_style(element, style))


def _listing(text: str) -> Iterator[Flowable]:
    mono = styled(fontName=MONO, fontSize=7.5, leading=9.5)
    for line in text.expandtabs(4).splitlines():
        if not line.strip():
            yield Spacer(0, mono.leading)
        elif is_plain(line):
            yield Preformatted(line, mono, maxLineLength=106, newLineChars="↪ ")
        else:
            yield Paragraph(as_markup(line, mono.fontSize), mono)


def _inner_style(element: Element, style: ParagraphStyle) -> ParagraphStyle:
    if "word" in element.classes:
        return styled(style, fontName=BOLD, fontSize=20, leading=25)
    if element.tag == "small":
        return styled(style, fontSize=7, leading=9.5, textColor=SOFT)
    if "where" in element.classes:
        return styled(style, leftIndent=style.leftIndent + 18)
    if "soft" in element.classes:
        style = styled(style, textColor=SOFT)
    return styled(style, spaceBefore=2, spaceAfter=3) if element.tag == "p" else style


def _panel(element: Element) -> Table:
    ink, ground = tone(element) or (SOFT, RULE)
    rules: list[Any] = [("BACKGROUND", (0, 0), (-1, -1), ground)]
    rules += [("LINEBEFORE", (0, 0), (0, -1), 4, ink), ("LEFTPADDING", (0, 0), (-1, -1), 10)]
    return Table([[block] for block in blocks(element)], [WIDTH], style=rules, splitInRow=1)


def _picture(element: Element) -> Image:
    picture = Image(element.attributes["src"])
    width = 0.96 * WIDTH  # so that two of the usual height share a page with a heading
    picture.drawWidth, picture.drawHeight = width, width * picture.imageHeight / picture.imageWidth
    picture.spaceBefore = 6
    return picture


def _terms(element: Element) -> Iterator[Flowable]:
    """Each term stands in the margin of its first paragraph."""
    terms = [term.words for term in element.find("dt")]
    indent = max(58, *(stringWidth(term, SANS, SIZE) + _PAD for term in terms))
    for term, entry in zip(terms, element.find("dd"), strict=True):
        first, *others = [*blocks(entry, styled(leftIndent=indent))] or [Paragraph("", BODY)]
        assert isinstance(first, Paragraph)
        first.bulletText = term
        yield from (first, *others, Spacer(0, 2))


def _table(element: Element) -> Table:
    rows = [list(row.find("th", "td")) for row in element.find("tr")]
    widths = _widths(rows)
    cells = [[_cell(*pair) for pair in zip(row, widths, strict=True)] for row in rows]
    everywhere = (0, 0), (-1, -1)
    rules: list[Any] = [("LINEBELOW", *everywhere, 0.4, RULE), ("VALIGN", *everywhere, "TOP")]
    rules += [(f"{side}PADDING", *everywhere, 2) for side in ("TOP", "BOTTOM")]
    rules += [("LEFTPADDING", *everywhere, 0), ("RIGHTPADDING", *everywhere, _PAD)]
    rules += [("FONT", *everywhere, SANS, SIZE, BODY.leading)]
    rules += [
        ("ALIGN", (n, 0), (n, -1), "RIGHT") for n, c in enumerate(rows[0]) if "n" in c.classes
    ]
    return Table(cells, widths, style=rules, repeatRows=1)


def _cell(cell: Element, width: float) -> Any:
    style = styled(alignment=TA_RIGHT) if "n" in cell.classes else BODY
    if cell.tag == "th":
        return Paragraph(escape(cell.words), styled(style, fontName=BOLD, fontSize=7, leading=9))
    plain = all(isinstance(child, str) for child in cell.children) and "given" not in cell.classes
    if plain and is_plain(cell.words) and stringWidth(cell.words, SANS, SIZE) <= width - _PAD:
        return cell.words  # much quicker than a paragraph
    return list(blocks(cell, styled(style, fontName=BOLD) if "given" in cell.classes else style))


def _widths(rows: list[list[Element]]) -> list[float]:
    """Narrow columns get what they need, and the wide ones share the rest."""

    def need(cell: Element) -> float:
        if cell.tag == "th":  # may wrap
            return max((stringWidth(word, BOLD, 7) for word in cell.words.split()), default=0)
        note = "".join(small.words for small in cell.find("small"))  # has a line of its own
        return SIZE * max(text_width(line, True) for line in (cell.words.removesuffix(note), note))

    needs = [max(map(need, column)) + _PAD + 1 for column in zip(*rows, strict=True)]
    if sum(needs) <= WIDTH:
        return [width + (WIDTH - sum(needs)) / len(needs) for width in needs]
    room = WIDTH
    for done, column in enumerate(sorted(range(len(needs)), key=needs.__getitem__)):
        needs[column] = min(needs[column], room / (len(needs) - done))
        room -= needs[column]
    return needs


class Mark(Flowable):
    """A place that links lead to. With a level, it is also among the reader's bookmarks."""

    def __init__(
        self, anchor: str, title: str = "", level: int | None = None, space: float = 0
    ) -> None:
        super().__init__()
        self._anchor, self._title, self._level = anchor, title, level
        self.spaceBefore, self.keepWithNext, self.height = space, True, 0.1

    def draw(self) -> None:
        page, anchor = self.canv, self._anchor or f"mark-{id(self)}"
        if self._anchor or self._level is not None:
            page.bookmarkHorizontal(anchor, 0, 6)
        if self._level is not None:
            page.addOutlineEntry(self._title, anchor, self._level, closed=True)
        if self._level == 0:
            number = str(page.getPageNumber())
            page.beginForm(f"page-of-{anchor}", -60, -5, 0, 15)
            page.setFont(SANS, SIZE)
            page.drawRightString(0, 0, number)
            page.endForm()


class ContentsLine(Flowable):
    """It draws a form that its heading fills in later, so the pages are set once."""

    def __init__(self, title: str, anchor: str) -> None:
        super().__init__()
        self._title, self._anchor = title, anchor
        self.width, self.height = 260, 14

    def draw(self) -> None:
        page = self.canv
        page.setStrokeColor(RULE)
        page.setLineWidth(0.4)
        page.line(0, 0, self.width, 0)
        page.linkRect("", self._anchor, (0, 0, self.width, self.height), relative=1)
        page.setFont(SANS, SIZE)
        page.setFillColor(LINK)
        page.drawString(0, 4, self._title)
        page.translate(self.width, 4)
        page.doForm(f"page-of-{self._anchor}")
