"""The commands as one program. Each returns its exit status, and imports only what it needs."""

import functools
from collections.abc import Callable
from typing import Annotated, Any, NoReturn

import typer

from . import designs, signals, tools, variants
from .endings import status_after

app = typer.Typer(
    help="Size, build and stress-check small wind, water and tidal machines, or any STEP part.",
    epilog="Exit status: 0 every check passes, 1 a check fails, 2 wrong input, 3 no verdict.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        typer.echo(f"kincir {version('kincir')}")
        raise typer.Exit


_FLAG = typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")


@app.callback()
def _options(version: Annotated[bool, _FLAG] = False) -> None:
    pass


def _exiting(command: Callable[..., int]) -> Callable[..., NoReturn]:
    @functools.wraps(command)
    def exiting(**options: Any) -> NoReturn:
        try:
            status = command(**options)
        except (KeyboardInterrupt, Exception) as error:
            if signals.received():
                raise  # for `main` to say, wherever the signal struck
            status = status_after(error)
        raise typer.Exit(status)

    return exiting


for _command in (
    designs.run, designs.size, designs.export, variants.sweep, variants.optimise,
    tools.new, tools.faces, tools.view, tools.doctor,
):  # fmt: skip
    app.command()(_exiting(_command))
