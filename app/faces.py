"""`kincir faces`: print the table, then draw the picture."""

from pathlib import Path

from ..core.errors import NoVerdictError
from ..geometry.step_file import survey_step
from ..geometry.triangles import triangulate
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
            imported = survey_step(step)
        # This loads CadQuery, which `survey_step` has done while its child read the file.
        from ..report.faces.table import COLUMNS, face_rows

        show_table(COLUMNS, face_rows(imported))
        picture = folder.name("faces.png")
        for warning in (*imported.warnings, *folder.warnings):
            say(f"Warning: {warning}", "yellow")
        try:
            with Child("the renderer") as renderer:
                scene = (folder.stage / picture, triangulate(imported.shape), imported.solid_of)
                hidden = renderer.call("report.faces.labelling:draw_numbered", *scene, seconds=300)
        except NoVerdictError as error:
            say(f"Warning: no picture: {one_line(error)}. Try `kincir doctor`.", "yellow")
            return
        folder.deliver([picture], keep_earlier=True)
    if hidden:
        say(f"Not labelled in the picture: {', '.join(map(str, hidden))}")
    say(f"Written: {folder.out / picture}")
