"""A4 pages, each with the verdict and the design's name at its foot."""

import io

from reportlab import rl_config
from reportlab.lib.pagesizes import A4
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Paragraph, SimpleDocTemplate

from ..lettering import fitting
from ..palette import SOFT
from .blocks import MARGIN, WIDTH, blocks
from .scripts import as_markup
from .text import SANS, load_fonts, styled
from .tree import parsed


def pdf_of(page: str) -> bytes:
    """`page` is the text of report.html."""
    load_fonts()
    rl_config.useA85 = 0  # pictures as text would be a quarter larger, and slow to write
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
    document.build(list(blocks(next(tree.find("body")))), foot, foot)
    return written.getvalue()
