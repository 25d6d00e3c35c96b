"""Opens gzip and zip files, and tells a file's format from its content."""

import gzip
import io
import re
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path, PurePosixPath
from typing import IO, Any

import pyarrow as pa

from groundrules.inputs.file_names import FORMATS, TABLE_SUFFIXES, is_hidden
from groundrules.inputs.issues import UnreadableFile
from groundrules.inputs.limits import unpacked_limit

GZIP, ZIP, PARQUET, OLD_OFFICE = b"\x1f\x8b", b"PK\x03\x04", b"PAR1", b"\xd0\xcf\x11\xe0"
# What the libraries raise on a damaged file.
DAMAGE = (
    OSError,
    EOFError,
    UnicodeError,
    NotImplementedError,
    zipfile.BadZipFile,
    zlib.error,
    SyntaxError,  # of XML
    pa.ArrowException,
)


def members(path: Path) -> list[str | None]:
    """The names of the files in a zip archive; for any other file, a single None."""
    with path.open("rb") as stream:
        if stream.read(len(ZIP)) != ZIP:
            return [None]
        with zipfile.ZipFile(stream) as archive:
            if "[Content_Types].xml" in archive.namelist():
                return [None]
            check_unpacked_size(archive, path.stat().st_size)
            entries = [entry for entry in archive.infolist() if not entry.is_dir()]
    if any(entry.flag_bits & 1 for entry in entries):
        raise UnreadableFile("unreadable_file", "The archive has a password. Unpack it first.")
    names = sorted(e.filename for e in entries if not any(map(is_hidden, PurePosixPath(e.filename).parts)))
    if not names:
        raise UnreadableFile("unreadable_file", "The archive holds no file. Remove it.")
    for name in names:
        if len(names) > 1 and PurePosixPath(name).suffix.lower() not in TABLE_SUFFIXES:
            raise UnreadableFile("unreadable_file", f"The archive holds {name}, which is not {FORMATS}.")
    return list(names)


@contextmanager
def opened(path: Path, member: str | None) -> Iterator[tuple[str, IO[bytes]]]:
    """The format (text, workbook or parquet) and the unpacked bytes. The last two can seek."""
    with path.open("rb") as file, ExitStack() as stack:
        stream = file
        if member is not None:
            stream = _limited(stack.enter_context(zipfile.ZipFile(file)).open(member), path)
        elif file.peek(len(GZIP)).startswith(GZIP):
            stream = _limited(stack.enter_context(gzip.GzipFile(fileobj=file)), path)
        start = stream.peek(len(ZIP))
        if start.startswith(GZIP):
            raise UnreadableFile("unreadable_file", "The file is packed twice. Unpack it once.")
        if not start.startswith((ZIP, OLD_OFFICE, PARQUET)):
            yield "text", stream
            return
        kind = "parquet" if start.startswith(PARQUET) else "workbook"
        if stream is file:
            yield kind, stream
            return
        with tempfile.TemporaryFile() as copy:
            shutil.copyfileobj(stream, copy)
            copy.seek(0)
            yield kind, copy


def disguised_format(stream: IO[bytes]) -> str | None:
    """What a text file is, if it is no table. Pass the stream that `opened` gives, before reading it."""
    start = stream.peek(1024)[:1024].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")  # type: ignore[attr-defined]
    if not start.startswith((b"<", b"MIME-Version:")):
        return None
    if re.search(rb"<(ss:)?Workbook\b", start):
        return "a workbook in Excel 2003's XML format"
    return "a web page (HTML)" if re.search(rb"(?i)<(!doctype html|html|table)\b|^MIME", start) else None


def check_unpacked_size(archive: zipfile.ZipFile, packed_bytes: int) -> None:
    limit = unpacked_limit(packed_bytes)
    if sum(entry.file_size for entry in archive.infolist()) > limit:
        raise too_large(limit)


def too_large(limit: int) -> UnreadableFile:
    return UnreadableFile(
        "unpacked_too_large",
        f"The file unpacks to more than {limit // 1_000_000:,} MB, the limit for its size."
        " Unpack it yourself, or split it.",
    )


def _limited(stream: Any, path: Path) -> io.BufferedReader:
    return io.BufferedReader(_Limited(stream, unpacked_limit(path.stat().st_size)))


class _Limited(io.RawIOBase):
    """Stops unpacking at the limit, since a gzip file does not state its full size."""

    def __init__(self, stream: Any, limit: int) -> None:
        self._stream, self._limit, self._count = stream, limit, 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        count: int = self._stream.readinto(buffer)
        self._count += count
        if self._count > self._limit:
            raise too_large(self._limit)
        return count
