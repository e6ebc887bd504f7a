"""What is checked before a window opens, since VTK ends the process where it cannot open one."""

import ctypes
import ctypes.util
import math
import os
import sys
from pathlib import Path

from ...core.errors import InputError, SetupError
from ..fields import field_named, stress_utilisation
from ..results import Results, StudyRecord
from ..stored import load


def open_viewer(
    folder: Path,
    part: str | None = None,
    case: str | None = None,
    field: str | None = None,
    scale: float | None = None,
) -> None:
    """Returns when the window is closed."""
    results = load(folder)
    home = folder if folder.is_dir() else folder.parent
    if not results.studies:
        problem = "holds no stress study to look at; `kincir run` makes them"
        raise InputError(problem, file=str(folder))
    study = _chosen(results, part, case)
    if scale is not None and not (math.isfinite(scale) and scale >= 0):
        raise InputError("must be a number, 0 or more", "--scale")

    from .solid import solid_of

    solid = solid_of(home, study)
    name = field_named(solid.fields, field).name
    if not has_display():
        raise SetupError(
            f"there is no display to open a window on. Open {home / 'report.html'} in a browser "
            "instead: the report has the same fields in 3D."
        )

    from .window import Viewer

    Viewer(results, home, solid, name, scale).show()


def _chosen(results: Results, part: str | None, case: str | None) -> StudyRecord:
    """The most utilised of the studies that fit."""
    studies = list(results.studies)
    for key, wanted in (("part", part), ("case", case)):
        known = dict.fromkeys(getattr(study, key) for study in studies)
        if wanted is not None and wanted not in known:
            problem = f'"{wanted}" has no study here; write one of: {", ".join(known)}'
            raise InputError(problem, f"--{key}")
        studies = [study for study in studies if wanted in (None, getattr(study, key))]
    return max(studies, key=stress_utilisation)


def has_display() -> bool:
    if sys.platform in ("win32", "darwin"):
        return True
    library = ctypes.util.find_library("X11") if os.environ.get("DISPLAY") else None
    if library is None:
        return False
    # DISPLAY often outlives its server, as in a terminal that was detached.
    x11 = ctypes.CDLL(library)
    x11.XOpenDisplay.restype = ctypes.c_void_p
    if display := x11.XOpenDisplay(None):
        x11.XCloseDisplay(ctypes.c_void_p(display))
    return bool(display)
