"""The built-in examples: finding, listing and copying them."""

import difflib
from contextlib import ExitStack
from pathlib import Path

from ..core.errors import InputError
from ..parts.registry import FOLDERS, examples_of


def examples() -> dict[str, Path]:
    files = (file for kind in FOLDERS for file in examples_of(kind).glob("*.toml"))
    return {file.stem: file for file in sorted(files, key=lambda file: file.stem)}


def summary(example: Path) -> str:
    return example.read_text("utf-8").partition("\n")[0].lstrip("# ").strip()


def offer(name: str) -> str:
    """What to say to someone who asked for an example that does not exist."""
    known = examples()
    near = difflib.get_close_matches(name, known, 1)
    hint = f'did you mean "{near[0]}"? The' if near else "the"
    return f"{hint} examples are: {', '.join(known)}"


def copy_example(name: str, folder: Path) -> list[Path]:
    """Write NAME.toml and the files that belong to it, such as NAME.step. Nothing is replaced."""
    example = examples().get(name.removesuffix(".toml"))
    if example is None:
        raise InputError(f'no example is called "{name}"; {offer(name)}')
    sources = sorted(example.parent.glob(f"{example.stem}.*"), key=lambda file: file != example)
    targets = [folder / source.name for source in sources]
    for target in targets:
        if target.exists() or target.is_symlink():
            raise InputError("is already there; move it, or use another folder", file=str(target))
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with ExitStack() as undo:  # half a design file may still read as a design
            for source, target in zip(sources, targets, strict=True):
                with target.open("xb") as file:
                    undo.callback(target.unlink)
                    file.write(source.read_bytes())
            undo.pop_all()
    except OSError as error:
        problem = f"cannot write there ({error.strerror}); use another folder"
        raise InputError(problem, file=str(folder.absolute())) from error
    return targets
