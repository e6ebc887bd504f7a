"""report.html and report.pdf. Neither the 3D view nor the PDF is worth the numbers."""

from collections.abc import Sequence
from dataclasses import replace

from ..analysis.result import CaseResult
from ..report.files.vtu import point_arrays
from ..report.html.document import Report
from ..report.html.model import Skin, packed
from ..report.language.page import voiced_page
from ..report.language.voice import ENGLISH, Voice, speaking
from ..report.pictures.surfaces import PartSurface
from ..report.results import Results
from .folder import PDF, REPORT, RunFolder
from .workshop import or_warning


def with_reports(
    results: Results,
    folder: RunFolder,
    parts: Sequence[PartSurface],
    cases: Sequence[CaseResult],
    pictured: bool,
    voice: Voice = ENGLISH,
) -> Results:
    """Stages the reports. Unless `pictured`, there is neither a 3D view nor a PDF."""
    late: list[str] = []
    scenes = pdf = None
    if pictured:
        pdf = folder.name(PDF)
        with or_warning(late, "No 3D view"):
            skins = (
                Skin(c.fields.mesh.points, c.fields.mesh.facets, point_arrays(c)) for c in cases
            )
            scenes = packed(parts, list(zip(results.studies, skins, strict=True)))
    results = _warned(results, (*late, *folder.warnings))
    with speaking(voice):
        report = Report(folder.stage, results, scenes)
    page = voiced_page(report.page(results), voice)
    if pdf:
        with or_warning(late, "No PDF of the report"):
            from ..report.pdf.document import pdf_of

            (folder.stage / pdf).write_bytes(pdf_of(page))
            results = replace(results, pdf=pdf)
        if not results.pdf:
            results = _warned(results, late)
            page = voiced_page(report.page(results), voice)
    folder.incomplete |= bool(late)
    (folder.stage / REPORT).write_text(page, "utf-8")
    return results


def _warned(results: Results, warnings: Sequence[str]) -> Results:
    return replace(results, warnings=tuple(dict.fromkeys((*results.warnings, *warnings))))
