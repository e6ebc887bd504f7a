"""The templates, and the filters that they print with. Every name in them is escaped."""

import shlex
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ...core.messages import msg
from ..language.gravitational import with_kgf
from ..language.locale import ENGLISH, Locale
from ..wording import VERDICTS, amount, unit_text, utilisation_text, vector


def templates(locale: Locale = ENGLISH) -> Environment:
    """In them `_` takes what `msg` does, and gives it in the reader's language and units."""
    found = Environment(
        loader=FileSystemLoader(Path(__file__).parent / "templates", encoding="utf-8"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        extensions=["jinja2.ext.i18n"],
    )
    found.globals.update(
        gettext=lambda template, **arguments: locale(msg(template, **arguments)), lang=locale.lang
    )
    found.filters.update(
        amount=amount,
        kgf=with_kgf if locale.kgf else lambda text, unit="": text,
        vector=vector,
        unit=unit_text,
        use=utilisation_text,
        verdict=VERDICTS.get,
        sentence=lambda text: text and f"{text[:1].upper()}{text[1:].rstrip('.')}.",
        quoted=shlex.quote,
    )
    return found
