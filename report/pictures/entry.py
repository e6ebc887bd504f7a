"""What the renderer is called with. A child process must be told its parent's locale."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

from ..language.locale import Locale, using_locale
from ..lettering import plain_style
from . import canvas
from .assembly import assembly_plate
from .study import StudyScene


def draw(paths: Mapping[str, Path], locale: Locale, subject: str, *scene: Any) -> dict[str, str]:
    """Draws each view of a "study" or an "assembly", and says why any could not be drawn."""
    failed = {}
    with using_locale(locale), plain_style():
        plate = StudyScene(*scene) if subject == "study" else partial(assembly_plate, *scene)
        for view, path in paths.items():
            try:
                canvas.clear()
                plate(view).save(path)
            except Exception as error:  # noqa: BLE001 - becomes a warning, and the others are drawn
                failed[view] = f"{type(error).__name__}: {error}"
    canvas.clear()
    return failed
