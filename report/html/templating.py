"""The templates, and the filters that they print with. Every name in them is escaped."""

import shlex
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ..wording import VERDICTS, amount, unit_text, utilisation_text, vector


def templates() -> Environment:
    found = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates", encoding="utf-8"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    found.filters.update(
        amount=amount,
        vector=vector,
        unit=unit_text,
        use=utilisation_text,
        verdict=VERDICTS.get,
        sentence=lambda text: text and f"{text[:1].upper()}{text[1:].rstrip('.')}.",
        quoted=shlex.quote,
    )
    return found
