"""The renderer's door. A child process does not share its parent's voice, so it is told it."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..language.voice import Voice, speaking
from ..plain_style import plain_style
from . import assembly, study

_SUBJECTS = {"assembly": assembly.draw, "study": study.draw}


def draw(paths: Mapping[str, Path], voice: Voice, subject: str, *scene: Any) -> dict[str, str]:
    """Says why each view failed that did."""
    with speaking(voice), plain_style():
        return _SUBJECTS[subject](paths, *scene)
