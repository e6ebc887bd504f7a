"""The arguments and options that several commands have."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from ...report.language.locale import Lang

Grade = Literal["draft", "standard", "fine"]

Design = Annotated[str, typer.Argument(help="A TOML file, or the name of a built-in example.")]
Out = Annotated[
    Path | None,
    typer.Option("-o", "--out", metavar="DIR", help="The run folder [outputs/<design name>]."),
]
Settings = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="KEY=VALUE", help="Change a key, like ball.count=40. Repeatable."
    ),
]
Quality = Annotated[Grade, typer.Option(help="How far meshes are refined.")]
Only = Annotated[str | None, typer.Option(metavar="PART", help="Study this part alone.")]
Language = Annotated[Lang, typer.Option(help="English or Indonesian, for all that people read.")]
NoCache = Annotated[bool, typer.Option("--no-cache", help="Use nothing that an earlier run kept.")]
