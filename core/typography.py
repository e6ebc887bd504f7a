"""Text that was pasted from a word processor, as a keyboard would have typed it."""

import re
import unicodedata

_LOOK_ALIKES = str.maketrans(
    dict.fromkeys("−–—‑‐", "-")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("″”“", '"')
    | dict.fromkeys("′’", "'")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff\xad", "")
)


def plain(written: str) -> str:
    """With a word processor's dashes, spaces, powers and fractions as a keyboard has them."""
    # NFKC alone would turn 10³ into 103 and 1½ into 11/2.
    text = re.sub("[⁻⁰¹²³⁴-⁹₀-₉]+", lambda power: f"^{power[0]}", written)
    text = re.sub("[¼-¾⅐-⅞]", lambda fraction: f" {fraction[0]}", text)
    # Twice, since NFKC both spoils some look-alikes and makes others.
    text = unicodedata.normalize("NFKC", text.translate(_LOOK_ALIKES)).translate(_LOOK_ALIKES)
    return " ".join(text.split())
