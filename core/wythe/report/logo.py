"""Turns a logo into a picture that every format can show."""

import io
from dataclasses import dataclass

from wythe.base.errors import InputError

MOST_PIXELS = 50_000_000
_LARGEST = (1600, 1600)


@dataclass(frozen=True)
class Logo:
    """A PNG in RGB."""

    data: bytes
    aspect: float


def read_logo(data: bytes) -> Logo:
    """From the bytes of a PNG or a JPEG file."""
    from PIL import Image, ImageOps

    try:
        opened = Image.open(io.BytesIO(data), formats=["PNG", "JPEG"])
        if opened.width * opened.height > MOST_PIXELS:
            raise ValueError("too large")
        image = ImageOps.exif_transpose(opened).convert("RGBA")
        image.thumbnail(_LARGEST)
        image.info.clear()
        image.save(buffer := io.BytesIO(), "PNG")
    except Exception:
        raise InputError("the logo is not a PNG or JPEG picture of at most 50 megapixels; save it as one") from None
    return Logo(buffer.getvalue(), image.width / image.height)
