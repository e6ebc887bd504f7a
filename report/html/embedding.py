"""The report's pictures as text, within a bound on their total."""

import base64
import io
from collections.abc import Sequence
from pathlib import Path

from PIL import Image

BUDGET = 13_000_000  # characters
# The share of the width and the JPEG quality, from the best down.
_GRADES = ((1, 85), (1, 65), (0.8, 60), (0.67, 50), (0.5, 50), (0.33, 40), (0.2, 30), (0.1, 30))


def data_address(content: bytes, kind: str) -> str:
    return f"data:image/{kind};base64,{base64.b64encode(content).decode('ascii')}"


def embedded(folder: Path, names: Sequence[str], budget: int = BUDGET) -> dict[str, str]:
    """Each picture gets an even share of what the ones before it have left."""
    addresses, grade = {}, 0
    for done, name in enumerate(names):
        share = budget / (len(names) - done)
        with Image.open(folder / name) as opened:
            image = opened.convert("RGB")
        grade = max(grade - 1, 0)  # neighbours need about the same
        while len(address := _jpeg(image, *_GRADES[grade])) > share and grade < len(_GRADES) - 1:
            grade += 1
        addresses[name] = address
        budget -= len(address)
    return addresses


def _jpeg(image: Image.Image, scale: float, quality: int) -> str:
    if scale < 1:
        size = (round(image.width * scale), round(image.height * scale))
        image = image.resize(size, Image.Resampling.HAMMING)
    packed = io.BytesIO()
    # Pillow cannot optimise what takes over a byte a pixel, as the best grade may.
    options = {"subsampling": 0} if quality > 80 else {"optimize": True}
    image.save(packed, "JPEG", quality=quality, **options)
    return data_address(packed.getvalue(), "jpeg")
