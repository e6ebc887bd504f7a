"""report.html: one file that needs no network, whose every word comes from the results."""

import base64
import io
from collections.abc import Sequence
from pathlib import Path

from PIL import Image

from ..language.locale import current_locale
from ..palette import BANDS
from ..results import Results, as_read, most_stressed
from .model import Scenes
from .templating import templates

BUDGET = 13_000_000  # characters
# The share of the width and the JPEG quality, from the best down.
_GRADES = ((1, 85), (1, 65), (0.8, 60), (0.67, 50), (0.5, 50), (0.33, 40), (0.2, 30), (0.1, 30))


class Report:
    """In the locale that it is made in. Packs the pictures once, however often it is printed."""

    def __init__(self, folder: Path, results: Results, scenes: Scenes | None = None) -> None:
        """The results' pictures lie in `folder`, as their names say."""
        self._scenes = scenes if scenes and (scenes.parts or scenes.fields) else None
        charts = _charts(results)
        of_studies = (name for study in results.studies for name in study.pictures)
        names = list(dict.fromkeys((*results.fault_pictures, *results.pictures, *of_studies)))
        pictures = embedded(folder, names, BUDGET - sum(map(len, charts)))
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


def _charts(results: Results) -> list[str]:
    if not results.diagrams:
        return []
    from ..charts.diagrams import diagram_png  # Matplotlib takes half a second to load

    return [data_address(diagram_png(diagram), "png") for diagram in as_read(results).diagrams]


def data_address(content: bytes, kind: str) -> str:
    return f"data:image/{kind};base64,{base64.b64encode(content).decode('ascii')}"


def embedded(folder: Path, names: Sequence[str], budget: int = BUDGET) -> dict[str, str]:
    """Each picture gets an even share of what the ones before it have left."""
    addresses, grade = {}, 0
    for done, name in enumerate(names):
        share = budget / (len(names) - done)
        with Image.open(folder / name) as opened:
            image = opened.convert("RGB")
        grade = max(grade - 1, 0)  # neighbours need about the same
        while len(address := _jpeg(image, *_GRADES[grade])) > share and grade < len(_GRADES) - 1:
            grade += 1
        addresses[name] = address
        budget -= len(address)
    return addresses


def _jpeg(image: Image.Image, scale: float, quality: int) -> str:
    if scale < 1:
        size = (round(image.width * scale), round(image.height * scale))
        image = image.resize(size, Image.Resampling.HAMMING)
    packed = io.BytesIO()
    # Pillow cannot optimise what takes over a byte a pixel, as the best grade may.
    options = {"subsampling": 0} if quality > 80 else {"optimize": True}
    image.save(packed, "JPEG", quality=quality, **options)
    return data_address(packed.getvalue(), "jpeg")
