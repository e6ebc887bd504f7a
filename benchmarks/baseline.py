"""The released commit that the benchmarks are measured against, unpacked from git's history."""

import compileall
import io
import subprocess
import tarfile
from pathlib import Path

COMMIT = "e106f35c1aa0697afd2f6e025911edefd7e310e8"
CHECKOUT = Path(__file__).resolve().parents[1]


def installed(folder: Path) -> dict[str, str]:
    """The environment in which this Python, with the same libraries, runs that commit."""
    package = folder.resolve() / "baseline" / "kincir"
    if not package.exists():
        archive = subprocess.check_output(["git", "archive", COMMIT], cwd=CHECKOUT)
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(package, filter="data")
    for source in (package, *(own.parent for own in CHECKOUT.glob("*/__init__.py"))):
        compileall.compile_dir(source, quiet=1)  # as pip does
    return {"PYTHONPATH": str(package.parent)}
