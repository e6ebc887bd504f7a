"""gmsh itself. Only the mesher's child process imports this."""

import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from ..core.errors import SetupError
from ..geometry.body import Body

try:
    import gmsh
except OSError as error:
    raise SetupError(
        f"gmsh cannot start: {error}. Install its system libraries. On Debian or Ubuntu: "
        "sudo apt-get install libglu1-mesa libgl1 libgomp1 libxcursor1 libxft2 libxinerama1"
    ) from error

__all__ = ["gmsh", "loaded"]

_OPTIONS = {
    "General.NumThreads": 1,  # with more, the mesh differs from run to run
    "General.AbortOnError": 0,  # so that the face at fault can be asked for
}


@contextmanager
def loaded(body: Body, options: Mapping[str, float]) -> Iterator[None]:
    """A fresh gmsh, whose model is this body."""
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    try:
        for option, number in {**_OPTIONS, **options}.items():
            gmsh.option.setNumber(option, number)
        gmsh.logger.start()
        with tempfile.TemporaryDirectory(prefix="kincir-") as folder:
            path = Path(folder, "solid.brep")
            path.write_bytes(body.brep)
            gmsh.model.occ.importShapes(str(path))
        gmsh.model.occ.synchronize()
        yield
    finally:
        gmsh.logger.stop()
        gmsh.finalize()
