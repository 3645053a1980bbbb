"""Tells an IFC file, plain or zipped, from anything else, before the parser sees it."""

import io
import zipfile
import zlib
from pathlib import Path

from wythe.base.files import decode, file_error, read_bytes

MOST_BYTES = 200 * 2**20
_TOO_LARGE = "the model is larger than {} MB; export only its walls, slabs, columns and beams"


def read_model(path: Path) -> str:
    """The text of an IFC file, which may be zipped."""
    if path.is_file() and path.stat().st_size > MOST_BYTES:
        raise file_error(path, _TOO_LARGE.format(MOST_BYTES // 2**20))
    return model_text(read_bytes(path, MOST_BYTES), path)


def _unzipped(data: bytes, name: object) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            inside = [
                e for e in archive.infolist() if e.filename.lower().endswith(".ifc") and "__MACOSX" not in e.filename
            ]
            if len(inside) != 1:
                raise file_error(name, f"the archive holds {len(inside)} .ifc files; give one with exactly one")
            if inside[0].file_size > MOST_BYTES:
                raise file_error(name, _TOO_LARGE.format(MOST_BYTES // 2**20))
            return archive.read(inside[0])
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, NotImplementedError):
        raise file_error(name, "the archive is damaged, cut short or locked; get the file again") from None


def model_text(data: bytes, name: object) -> str:
    """The text of an IFC file from its bytes. `name` is for errors."""
    data = _unzipped(data, name) if data.startswith(b"PK") else data
    if b"ISO-10303-21" not in data[:4000].replace(b"\0", b""):
        raise file_error(name, "this is not an IFC file; export the model as .ifc or .ifczip, in IFC2X3 or IFC4", 1)
    text = decode(data, name)
    if "END-ISO-10303-21" not in text[-4000:]:
        raise file_error(name, "the file is cut short; export or copy it again", text.count("\n") + 1)
    return text
