"""The commands that judge nothing."""

from pathlib import Path
from typing import Annotated

import typer

from ...report.language.locale import Locale, using_locale
from . import signals
from .endings import NO_VERDICT
from .options import Language


def new(
    example: Annotated[str | None, typer.Argument(help="Leave it out to list them.")] = None,
    out: Annotated[
        Path, typer.Option("-o", "--out", metavar="DIR", help="The folder to write in.")
    ] = Path(),
) -> int:
    """Write an example as a design file to edit, or list the examples."""
    from ..examples import copy_example, examples, summary
    from ..terminal import say, show_table

    if example is None:
        show_table(("Example", ""), [(name, summary(file)) for name, file in examples().items()])
    else:
        written = copy_example(example, out)
        say(f"Wrote {', '.join(map(str, written))}. Edit it, then: kincir run {written[0]}")
    return 0


def faces(
    step: Annotated[Path, typer.Argument(metavar="PART.step")],
    out: Annotated[
        Path | None,
        typer.Option("-o", "--out", metavar="DIR", help="For the picture [outputs/PART-faces]."),
    ] = None,
) -> int:
    """List the faces of a STEP file, and draw them numbered."""
    from ..faces import show_faces

    show_faces(step, out)
    return 0


def view(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder of a finished run.")],
    part: Annotated[str | None, typer.Option(help="Begin with this part.")] = None,
    case: Annotated[str | None, typer.Option(help="Begin with this load case.")] = None,
    field: Annotated[
        str | None, typer.Option(help="stress, strain, deformation, mode-1, buckling-1, ...")
    ] = None,
    scale: Annotated[
        float | None, typer.Option(help="Times its true size that the deformation is drawn.")
    ] = None,
    lang: Language = "en",
) -> int:
    """Look at the fields of a finished run in a window."""
    from ...report.viewer.opening import open_viewer
    from ..swap import recover

    recover(folder)
    signals.release()
    with using_locale(Locale(lang)):
        open_viewer(folder, part, case, field, scale)
    return 0


def doctor() -> int:
    """Try meshing and rendering, and say what to install if they fail."""
    from ..doctor import examine
    from ..terminal import say

    findings = examine()
    for works, line in findings:
        say(line, "" if works else "bold red")
    return 0 if all(works for works, _ in findings) else NO_VERDICT
