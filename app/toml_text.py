"""TOML as it leaves a word processor or a Windows path, and what to say where it is not TOML."""

import re
import tomllib
from typing import Any

from ..core.errors import InputError
from ..core.limits import DEEPEST_NESTING, LONGEST_TEXT

_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("“”„«»", '"')
    | dict.fromkeys("‘’‚", "'")
    | dict.fromkeys("\xa0\u2009\u202f\u3000", " ")
    | dict.fromkeys("−–", "-")
    | dict.fromkeys("\u200b\ufeff", "")
)
# In "cad\bracket.step", TOML would read \b as a backspace. No path is written with \u escapes.
_WINDOWS_PATH = re.compile(rf'(?i)"[^"\n]{{1,{LONGEST_TEXT}}}\.(?:ste?p|csv)"')
_ESCAPE = re.compile(r"\\u[0-9a-fA-F]{4}")
_INCH_MARK = re.compile(r'(?<=[\d¼-¾⅐-⅞]) ?""(?!")')
_FENCE = re.compile(r"(?im)^```(?:toml)?[ \t]*$")  # copied with the design from a page of Markdown
# tomllib's time and memory grow with the square of a dotted key's steps.
_STEP = r"""(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')"""
_DEEP_KEY = re.compile(rf"(?:\.[ \t]*+{_STEP}[ \t]*+){{{DEEPEST_NESTING}}}")


def too_deep() -> InputError:
    return InputError(f"tables and lists are nested over {DEEPEST_NESTING} deep; no key needs that")


def parsed(text: str) -> dict[str, Any]:
    """Typography is made plain only where the text is not TOML as it stands."""
    try:
        return _loads(text)
    except InputError:
        return _loads(_INCH_MARK.sub(' in"', _FENCE.sub("", text).translate(_TYPOGRAPHY)))


def _loads(text: str) -> dict[str, Any]:
    if _DEEP_KEY.search(text):
        raise too_deep()
    try:
        return tomllib.loads(_WINDOWS_PATH.sub(_with_slashes, text))
    except RecursionError:
        raise InputError(f"this is not TOML that can be read: {too_deep()}") from None
    except tomllib.TOMLDecodeError as error:
        number = re.search(r"at line (\d+)", str(error))
        line = text.rstrip().split("\n")[int(number[1]) - 1 if number else -1 :][:1]
        shown = "".join(line).strip()[:80]
        at = f" at `{shown}`" if shown and shown.isprintable() else ""
        raise InputError(f"this is not TOML: {error}{at}; {_mend(str(error), shown)}") from error
    except ValueError:  # Python reads no integer of thousands of digits
        raise InputError("a number has thousands of digits; write it shorter") from None


def _with_slashes(path: re.Match[str]) -> str:
    if _ESCAPE.search(path[0]):
        return path[0]
    doubled = not re.search(r"(?<!\\)\\(?!\\)", path[0])  # as TOML wants them
    return path[0].replace("\\\\" if doubled else "\\", "/")


def _mend(error: str, line: str) -> str:
    if "overwrite" in error or "twice" in error:
        return "give each key and [table] once, and write a repeated table as [[table]]"
    if "\\" in line:
        return "write a path with / in place of \\"
    if bare := re.fullmatch(r"([\w.]+) *= *([-+]?\d+),(\d+) *(?:#.*)?", line):
        key, whole, part = bare.groups()
        return f'a bare number takes a point, or else quotes: {key} = "{whole},{part}"'
    if unquoted := re.fullmatch(r"""([\w.]+) *= *([^\s"'\[{#][^"'#]*?) *(?:#.*)?""", line):
        key, value = unquoted.groups()
        if value.lower() in ("true", "false"):
            return f"write {key} = {value.lower()}"
        return f'text and quantities stand in quotes: {key} = "{value}"'
    return 'write key = value, with text and quantities in straight quotes: "12 mm"'
