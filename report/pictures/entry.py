"""The renderer's door. A child process does not share its parent's locale, so it is told it."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..language.locale import Locale, using_locale
from ..plain_style import plain_style
from . import assembly, study

_SUBJECTS = {"assembly": assembly.draw, "study": study.draw}


def draw(paths: Mapping[str, Path], locale: Locale, subject: str, *scene: Any) -> dict[str, str]:
    """Says why each view failed that did."""
    with using_locale(locale), plain_style():
        return _SUBJECTS[subject](paths, *scene)
