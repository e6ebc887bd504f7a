"""`kincir faces`: print the table, then draw the picture."""

from pathlib import Path

from ..core.errors import NoVerdictError
from ..report.faces.picture import draw_faces
from ..report.faces.table import COLUMNS, list_faces
from ..report.wording import one_line
from ..system.child import Child
from .api import folder_for
from .design import blaming
from .doctor import loading_libraries
from .folder import run_folder
from .terminal import say, show_table


def show_faces(step: Path, out: Path | None) -> None:
    with run_folder(folder_for(f"{step.stem}-faces", out)) as folder:
        with blaming(str(step)), loading_libraries():
            faces = list_faces(step)
        show_table(COLUMNS, list(faces.rows))
        picture = folder.name("faces.png")
        for warning in (*faces.warnings, *folder.warnings):
            say(f"Warning: {warning}", "yellow")
        try:
            with Child("the renderer") as renderer:
                hidden = draw_faces(folder.stage / picture, faces, renderer)
        except NoVerdictError as error:
            say(f"Warning: no picture: {one_line(error)}. Try `kincir doctor`.", "yellow")
            return
        folder.deliver([picture], keep_earlier=True)
    if hidden:
        say(f"Not labelled in the picture: {', '.join(map(str, hidden))}")
    say(f"Written: {folder.out / picture}")
