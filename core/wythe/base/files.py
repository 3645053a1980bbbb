"""Reading text as people save it, and writing files whole or not at all."""

import codecs
import errno
import os
import stat
import unicodedata
import warnings
from contextlib import suppress
from pathlib import Path

from wythe.base.errors import InputError, Problem

MOST_BYTES = 64 * 2**20
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def file_error(name: object, message: str, line: int | None = None) -> InputError:
    return InputError([Problem(message, file=str(name), line=line)])


def cause_and_remedy(error: OSError) -> str:
    """What the system said of a file, and what to do about it."""
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        remedy = "make room on the disk, and in the folder for temporary files"
    elif isinstance(error, PermissionError):
        remedy = "check that you may use its folder, and that no other program has it open"
    else:
        remedy = "check its folder"
    return f"({error.strerror or error}); {remedy}"


def read_bytes(path: Path, most: int = MOST_BYTES) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(most + 1)
    except (OSError, ValueError) as error:
        raise file_error(path, f"cannot read the file ({getattr(error, 'strerror', error)}); check its name") from None
    if len(data) > most:
        raise file_error(path, f"the file is larger than {most // 2**20} MB; split it")
    return data


def same_file(first: Path, second: Path) -> bool:
    """Whether two paths name one file, or would: some disks ignore letter case and the way that an accent is stored."""
    with suppress(OSError):
        return first.samefile(second)
    spellings = [unicodedata.normalize("NFC", os.path.realpath(each)).casefold() for each in (first, second)]
    return spellings[0] == spellings[1] and os.path.lexists(first) == os.path.lexists(second)


def relative_name(path: Path, folder: Path) -> str:
    """How a project in `folder` names a file. One on another drive has no relative name."""
    try:
        return Path(os.path.relpath(path, folder)).as_posix()
    except ValueError:
        return path.absolute().as_posix()


def is_guessed(data: bytes) -> bool:
    """Whether bytes are in no form of Unicode, so that `decode` must assume a code page."""
    try:
        data.decode()
    except UnicodeError:
        return not _marked_encoding(data)
    return False


def _marked_encoding(data: bytes) -> str | None:
    """UTF-16 and UTF-32, by their marks or by the zeros between their letters."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if data[:200].count(0) > len(data[:200]) / 3:
        return "utf-16-be" if data[:200:2].count(0) > data[1:200:2].count(0) else "utf-16-le"
    return None


def decode(data: bytes, name: object, code_page: str = "cp1252") -> str:
    """UTF-8, UTF-16 and UTF-32 by their marks, else the code page. Line ends become newlines."""
    marked = _marked_encoding(data)
    for encoding in [marked] if marked else ["utf-8", code_page]:
        try:
            text = data.decode(encoding)
        except UnicodeError:
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    tried = "Windows-1252" if code_page == "cp1252" else code_page
    raise file_error(name, f"this is not text in UTF-8, UTF-16 or {tried}; save it as UTF-8 text")


def read_text(path: Path) -> str:
    """The text of a file. It warns where letters may have been misread."""
    data = read_bytes(path)
    text = decode(data, path)
    if is_guessed(data):
        remedy = "If its letters come out wrong, save it as UTF-8."
        warnings.warn(f"{path} is not in UTF-8, and was read as Windows-1252. {remedy}", stacklevel=2)
    return text


class WholeFile:
    """A scratch file that takes the target's place only if the block ends well."""

    def __init__(self, path: Path) -> None:
        self.name, self.path = path, path.resolve()
        self.scratch = self.path.with_name(f".{os.urandom(16).hex()}.part")

    def __enter__(self) -> Path:
        return self.scratch

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        try:
            if isinstance(error, OSError):
                raise error
            if error is None:
                if self.path.exists():
                    self.scratch.chmod(stat.S_IMODE(self.path.stat().st_mode))
                with self.scratch.open("rb+") as file:
                    os.fsync(file.fileno())
                self.scratch.replace(self.path)
        except OSError as failure:
            raise file_error(self.name, f"cannot write the file {cause_and_remedy(failure)}") from None
        finally:
            with suppress(OSError):
                self.scratch.unlink()


def write_whole(path: Path, content: str | bytes) -> None:
    with WholeFile(path) as scratch:
        scratch.write_bytes(content.encode() if isinstance(content, str) else content)
