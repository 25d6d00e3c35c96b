"""The text of a file, whatever its encoding and line ends, by the line or in blocks of whole lines."""

import codecs
import io
import re
from typing import IO

from groundrules.inputs.file_names import FORMATS
from groundrules.inputs.issues import FileLog, UnreadableFile
from groundrules.inputs.limits import MAX_LINE_CHARACTERS

# No longer than the longest line allowed, so that only a block's last line has to be measured.
BLOCK_CHARACTERS = MAX_LINE_CHARACTERS
USUAL_CODE_PAGE = "cp1252"

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_UTF8 = re.compile("[\udc80-\udcff]")
# Western text has an accent here and there. A run of them is another script in the wrong code page.
_NOT_WESTERN = re.compile(r"[^\0-\x7f\xa0\u2013\u2014\u2026]{4}")


class Lines:
    def __init__(self, stream: IO[bytes], code_page: str | None, log: FileLog) -> None:
        start = stream.peek(256)  # type: ignore[attr-defined]
        encoding = _unicode_encoding(start[:256])
        errors = "surrogateescape" if encoding == "utf-8-sig" else "strict"
        # The US Treasury, among others, ends its lines with CR CR LF. That is one line end, not two.
        self._text = io.TextIOWrapper(stream, encoding, errors, "\n" if b"\r\r\n" in start else None)
        self._code_page, self._log = code_page, log
        self._has_warned = False
        self.count = 0

    def block(self) -> tuple[str, int]:
        """The next lines, each with its line end, and how many they are."""
        text = self._text.read(BLOCK_CHARACTERS)
        return self._completed(text) if text else ("", 0)

    def line(self) -> str:
        return self._completed("")[0]

    def _completed(self, text: str) -> tuple[str, int]:
        start = text.rfind("\n") + 1
        text += self._text.readline(MAX_LINE_CHARACTERS + 1)
        if text and not text.endswith("\n"):
            text += "\n"
        first, count = self.count + 1, text.count("\n")
        self.count += count
        if "\0" in text:
            row = first + text.count("\n", 0, text.index("\0"))
            raise UnreadableFile("unreadable_file", f"This is not text. Save the file as {FORMATS}.", row)
        if len(text) - start > MAX_LINE_CHARACTERS + 1:
            message = f"The line is longer than the limit of {MAX_LINE_CHARACTERS:,} characters. Shorten it."
            raise UnreadableFile("line_too_long", message, self.count)
        if "\r" in text:
            text = text.replace("\r", "")
        if not text.isascii() and _NOT_UTF8.search(text):
            text = "\n".join(self._recoded(line, row) for row, line in enumerate(text.split("\n"), first))
        return text, count

    def _recoded(self, line: str, row: int) -> str:
        if not _NOT_UTF8.search(line):
            return line
        code_page = self._code_page or USUAL_CODE_PAGE
        fix = "save the file as UTF-8, or set GROUNDRULES_ENCODING to its code page"
        fault = UnreadableFile("encoding", f"This is neither UTF-8 nor {code_page}: {fix}.", row)

        def decoded(text: str) -> str:
            try:
                return text.encode("utf-8", "surrogateescape").decode(code_page)
            except UnicodeError:
                raise fault from None

        if self._code_page:
            return decoded(line)
        line = _NOT_UTF8.sub(lambda byte: decoded(byte[0]), line)
        if _NOT_WESTERN.search(line):
            raise fault
        if not self._has_warned:
            self._has_warned = True
            message = f"The file is not UTF-8, so it is read as Windows-1252. If this looks wrong, {fix}."
            word = re.search(r"\w{0,30}[^\0-\x7f]\w{0,30}", line)
            self._log.add("warning", "encoding", message, row=row, value=word[0] if word else None)
        return line


def _unicode_encoding(start: bytes) -> str:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero byte beside each ASCII character.
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if abs(even - odd) > len(start) // 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8-sig"
