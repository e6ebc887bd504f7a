"""A run's files, staged as soon as each is known so that they overlap the solving."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, replace
from typing import Any

from ..analysis.result import CaseResult
from ..core.errors import KincirError
from ..core.messages import msg
from ..geometry.body import Body
from ..report.files.vtu import point_arrays, write_vtu
from ..report.html.document import Report
from ..report.html.model import packed
from ..report.language.locale import ENGLISH, Locale, using_locale
from ..report.pictures.surfaces import (
    ASSEMBLY_VIEWS,
    PartSurface,
    StudySurface,
    study_surface,
    study_views,
)
from ..report.pictures.tessellation import part_surface
from ..report.records.studies import study_record
from ..report.results import Results, StudyRecord
from ..report.wording import one_line
from .folder import PDF, REPORT, RunFolder, safe_name
from .iterations import Iteration
from .studies import Candidate
from .worker_pool import WorkerPool
from .workshop import WithParts, fabricate

_DRAW = "report.pictures.entry:draw"


@dataclass(frozen=True)
class PendingPictures:
    """Pictures that the renderer has been asked for."""

    subject: str
    names: dict[str, str]  # of the file, by view
    future: Future[dict[str, str]]  # why each view failed that did
    mesh_of: "PendingPictures | None" = None  # the case whose views show this one's mesh

    def drawn(self, warnings: list[str]) -> tuple[str, ...]:
        """Waits, gives the pictures that were drawn, and adds a warning for each of the others."""
        try:
            failed = self.future.result()
        except KincirError as error:
            warnings.append(
                msg("Pictures are missing: {error}. Try `kincir doctor`.", error=one_line(error))
            )
            return ()
        warnings += [
            msg("No {view} picture of {subject}: {failed}", view=view, subject=self.subject,
                failed=failed[view])
            for view in failed
        ]  # fmt: skip
        names = [name for view, name in self.names.items() if view not in failed]
        if self.mesh_of and (mesh := self.mesh_of.names.get("mesh")) in self.mesh_of.drawn([]):
            names.insert(1, str(mesh))
        return tuple(names)


class Deliverables:
    """Asking twice for the same files costs nothing."""

    def __init__(
        self, name: str, folder: RunFolder, pool: WorkerPool, inp: bool, locale: Locale = ENGLISH
    ) -> None:
        self._name, self._folder, self._pool = name, folder, pool
        self._inp, self._locale = inp, locale
        # By part and case. Only the last that was staged is there, since they share file names.
        self._cases: dict[tuple[str, str], tuple[CaseResult, StudyRecord, PendingPictures]] = {}
        self._assembly: tuple[Candidate, WithParts, PendingPictures] | None = None
        self.part_surfaces: list[PartSurface] = []  # of the last assembly that was drawn
        for subfolder in ("step", "vtu", "pictures", *(["inp"] if inp else [])):
            folder.need_subfolder(subfolder)

    def begin(self, iteration: Iteration) -> None:
        """Files are made early only while it looks as if these dimensions will stand."""
        if not iteration.failed:
            for result in iteration.cases:
                self._case(result)
            if len(iteration.candidate.studies) - len(iteration.outcomes) < self._pool.slots:
                self._solids(iteration.candidate)

    def with_solids_and_fields(self, results: Results, final: Iteration) -> Results:
        with_parts, _ = self._solids(final.candidate)
        studies = tuple(self._case(result)[0] for result in final.cases)
        return replace(with_parts(results), studies=studies)

    def with_pictures(self, results: Results, final: Iteration) -> Results:
        """Waits for the renderer."""
        warnings = self._folder.warnings
        marks = [self._bad_face(o.job.body, o.bad_face) for o in final.outcomes if o.bad_face]
        return replace(
            results,
            pictures=self._solids(final.candidate)[1].drawn(warnings),
            studies=tuple(
                replace(record, pictures=drawing.drawn(warnings))
                for record, drawing in map(self._case, final.cases)
            ),
            fault_pictures=tuple(name for mark in marks for name in mark.drawn(warnings)),
        )

    def _solids(self, candidate: Candidate) -> tuple[WithParts, PendingPictures]:
        if self._assembly is None or self._assembly[0] is not candidate:
            self._pool.say(msg("Writing the STEP files"))
            parts = candidate.model.parts
            several = sum(len(part.placements) for part in parts) > 1
            views = [view for view in ASSEMBLY_VIEWS if several or view != "exploded"]
            names = {view: self._folder.name(f"pictures/{view}.png") for view in views}
            self.part_surfaces = []

            def scene() -> tuple[str, list[PartSurface]]:
                self.part_surfaces = [part_surface(part) for part in parts]
                return self._name, self.part_surfaces

            drawing = self._draw("assembly", msg("the assembly"), names, scene)
            with_parts = fabricate(self._name, candidate.sizing, candidate.model, self._folder)
            self._assembly = (candidate, with_parts, drawing)
        return self._assembly[1:]

    def _case(self, result: CaseResult) -> tuple[StudyRecord, PendingPictures]:
        folder, owner = self._folder, (result.part, result.case)
        if owner not in self._cases or self._cases[owner][0] is not result:
            stem = f"{safe_name(result.part)}-{safe_name(result.case)}"
            vtu = folder.name(f"vtu/{stem}.vtu", owner)
            inp = folder.name(f"inp/{stem}.inp", owner) if self._inp else None
            record = study_record(result, vtu, inp)
            mesh = result.fields.mesh
            first = next((d for r, _, d in self._cases.values() if r.fields.mesh is mesh), None)
            views = [view for view in study_views(result) if view != "mesh" or not first]
            names = {view: folder.name(f"pictures/{stem}-{view}.png", owner) for view in views}
            drawing = self._draw("study", stem, names, lambda: (record, study_surface(result)))
            write_vtu(folder.stage / vtu, result)
            if inp:
                from ..analysis.abaqus import write_deck

                write_deck(folder.stage / inp, result)
            self._cases[owner] = (result, record, replace(drawing, mesh_of=first))
        return self._cases[owner][1:]

    def _bad_face(self, body: Body, number: int) -> PendingPictures:
        name = self._folder.name(f"pictures/{safe_name(body.name)}-face-{number}.png")
        call = ("report.faces.labelling:draw_marked", self._folder.stage / name, body, number)
        future = self._pool.render(lambda renderer: renderer.call(*call, seconds=300) or {})
        return PendingPictures(body.name, {"face": name}, future)

    def _draw(
        self, module: str, subject: str, names: dict[str, str], scene: Callable[[], tuple[Any, ...]]
    ) -> PendingPictures:
        if not self._pool.draws:
            return PendingPictures(subject, {}, _finished({}))
        paths = {view: self._folder.stage / name for view, name in names.items()}
        try:
            future = self._pool.pictures(_DRAW, paths, self._locale, module, *scene())
        except Exception as error:  # noqa: BLE001 - no picture is worth the numbers
            future = _finished(dict.fromkeys(names, f"{type(error).__name__}: {error}"))
        return PendingPictures(subject, names, future)


def _finished(failed: dict[str, str]) -> Future[dict[str, str]]:
    future = Future[dict[str, str]]()
    future.set_result(failed)
    return future


def with_reports(
    results: Results,
    folder: RunFolder,
    parts: Sequence[PartSurface],
    cases: Sequence[CaseResult],
    pictured: bool,
    locale: Locale = ENGLISH,
) -> Results:
    """A 3D view and a PDF only where `pictured`. Neither, nor any picture, is worth the numbers."""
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
