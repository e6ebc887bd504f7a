"""report.html and report.pdf. No picture, 3D view or PDF is worth the numbers."""

from collections.abc import Sequence
from dataclasses import replace

from ..analysis.result import CaseResult
from ..core.messages import msg
from ..report.files.vtu import point_arrays
from ..report.html.document import Report
from ..report.html.model import packed
from ..report.language.locale import ENGLISH, Locale, using_locale
from ..report.pictures.surfaces import PartSurface, StudySurface
from ..report.results import Results
from .folder import PDF, REPORT, RunFolder


def with_reports(
    results: Results,
    folder: RunFolder,
    parts: Sequence[PartSurface],
    cases: Sequence[CaseResult],
    pictured: bool,
    locale: Locale = ENGLISH,
) -> Results:
    """Stages the reports. Unless `pictured`, there is neither a 3D view nor a PDF."""
    scenes = pdf = None
    if pictured:
        pdf = folder.name(PDF)
        with folder.or_warning(msg("No 3D view")):
            skins = (
                StudySurface(case.fields.mesh.points, case.fields.mesh.facets, point_arrays(case))
                for case in cases
            )
            scenes = packed(parts, list(zip(results.studies, skins, strict=True)))
    report, shown = None, results
    with folder.or_warning(msg("No pictures in the report")), using_locale(locale):
        report = Report(folder.stage, shown, scenes)
    if report is None:
        with using_locale(locale):
            report = Report(folder.stage, shown := _without_pictures(results), scenes)

    text = report.page(folder.warned(shown))
    if pdf:
        with folder.or_warning(msg("No PDF of the report")):
            from ..report.pdf.document import pdf_of

            (folder.stage / pdf).write_bytes(pdf_of(text))
            results = replace(results, pdf=pdf)
        if not results.pdf:
            text = report.page(folder.warned(shown))
    (folder.stage / REPORT).write_text(text, "utf-8")
    return folder.warned(results)


def _without_pictures(results: Results) -> Results:
    studies = tuple(replace(study, pictures=()) for study in results.studies)
    return replace(results, diagrams=(), pictures=(), fault_pictures=(), studies=studies)
