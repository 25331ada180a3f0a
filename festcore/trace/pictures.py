"""The user's own images and matplotlib figures, as assets of the record."""

import io
import re
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from festcore.errors import InputError
from festcore.files import MAX_FILE_BYTES, read_bytes
from festcore.record.data import Asset

MAX_PIXELS = 80_000_000
_SVG = "image/svg+xml"


def image_asset(path: Path) -> Asset:
    """Goes by the content, since a renamed file keeps its format."""
    content = read_bytes(path)
    is_svg = content.removeprefix(b"\xef\xbb\xbf").lstrip().startswith(b"<")
    media_type = _checked_svg(content, path.name) if is_svg else _checked_raster(content, path.name)
    return Asset(name=path.name, media_type=media_type, content=content)


def figure_asset(figure: Any) -> tuple[Asset, float]:
    """The figure with the same bytes on each run, and its width in millimetres."""
    figure = getattr(figure, "figure", figure)
    if not hasattr(figure, "savefig"):
        raise InputError(f"calc.figure needs a matplotlib figure, not {figure!r:.60}. For a file, use calc.image.")
    import matplotlib

    buffer = io.BytesIO()
    # Letters become outlines, so the figure may use any font that this machine has.
    with matplotlib.rc_context({"svg.hashsalt": "festcore", "svg.fonttype": "path", "svg.image_inline": True}):
        figure.savefig(buffer, format="svg", dpi=200, metadata=dict.fromkeys(("Creator", "Date", "Format", "Type")))
    content = buffer.getvalue()
    if len(content) > MAX_FILE_BYTES:
        raise InputError(
            f"The figure has {len(content) / 1e6:.1f} MB; the limit is {MAX_FILE_BYTES / 1e6:.0f} MB. "
            "Plot fewer points, or with rasterized=True."
        )
    return Asset(name="figure.svg", media_type=_SVG, content=content), round(float(figure.get_figwidth()) * 25.4, 1)


def _checked_svg(content: bytes, name: str) -> str:
    try:
        root = ElementTree.fromstring(content.lstrip())
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise InputError(f"{name} is not a well-formed SVG image: {error}. Export it again.") from error
    if root.tag.rpartition("}")[2] != "svg":
        raise InputError(f"{name} is not an SVG image. Use a PNG, JPEG or SVG file.")
    for element in root.iter():
        links = [value for key, value in element.attrib.items() if key.endswith("href")]
        outside = [link for link in links if not re.match("#|data:", link.strip())]
        if outside and element.tag.rpartition("}")[2] != "a":
            raise InputError(
                f"{name} refers to {outside[0]!r:.80}, and a report loads nothing from elsewhere. "
                "Export it with its images embedded."
            )
    return _SVG


def _checked_raster(content: bytes, name: str) -> str:
    from PIL import Image, ImageFile

    too_large = InputError(f"{name} has more than {MAX_PIXELS // 10**6} megapixels, the limit. Scale it down.")
    # WeasyPrint tells Pillow to pass over missing data, for the whole process.
    was_lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as image:
            if image.width * image.height <= MAX_PIXELS:
                image.draft(None, (1, 1))  # finds a truncated photograph without unpacking it in full
                image.load()
                return "image/png" if image.format == "PNG" else "image/jpeg"
    except Image.DecompressionBombError as error:
        raise too_large from error
    except (OSError, SyntaxError, ValueError) as error:
        raise InputError(f"{name} is not a whole PNG, JPEG or SVG image. Export it in one of these formats.") from error
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = was_lenient
    raise too_large
