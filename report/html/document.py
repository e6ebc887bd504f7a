"""report.html: one file that needs no network, whose every word comes from the results."""

from pathlib import Path

from ..language.locale import current_locale
from ..palette import BANDS
from ..results import Results, as_read, most_stressed
from .images import BUDGET, Images
from .model import Scenes
from .templating import templates


class Report:
    """In the locale that it is made in. Packs the pictures once, however often it is printed."""

    def __init__(
        self,
        folder: Path,
        results: Results,
        scenes: Scenes | None = None,
        images: Images | None = None,
    ) -> None:
        """The results' pictures lie in `folder`, as their names say."""
        self._scenes = scenes if scenes and (scenes.parts or scenes.fields) else None
        images = images or Images()
        charts = [images.chart(diagram) for diagram in as_read(results).diagrams]
        of_studies = (name for study in results.studies for name in study.pictures)
        names = list(dict.fromkeys((*results.fault_pictures, *results.pictures, *of_studies)))
        pictures = images.embedded(folder, names, BUDGET - sum(map(len, charts)))
        self._templates = templates(current_locale())
        self._templates.filters.update(embedded=pictures.__getitem__, drawn=charts.__getitem__)

    def page(self, results: Results) -> str:
        anchors = {check.id: f"check-{number}" for number, check in enumerate(results.checks, 1)}
        return self._templates.get_template("page.html").render(
            results=as_read(results),
            most_stressed=most_stressed(as_read(results)),
            anchors=anchors,
            scenes=self._scenes,
            bands=BANDS,
            first_field="",
        )
