"""What a server has sent, and whether it is what was asked for."""

import codecs
import re
from dataclasses import dataclass
from pathlib import Path

import httpx

from common.errors import Notice, Rejected
from common.files.input import InputFile
from common.files.xml import declared_encoding, local_name, records, root_name
from documents.formats import read_records
from documents.formats.choice import reader_of
from documents.records import Item
from documents.sources.errors import HarvestError

_EXCERPT = 200
_LOOKED_AT = 20_000
_COMPLAINT = re.compile(r'<(?:summary|ERROR)[^>]*>([^<]+)|"(?:error|message)"\s*:\s*"([^"]+)')


@dataclass(frozen=True)
class Answer:
    """Its file lasts until the next request."""

    host: str
    status: int
    headers: httpx.Headers
    body: bytes
    file: InputFile

    @classmethod
    def of(cls, response: httpx.Response, body: bytes, path: Path) -> "Answer":
        host = response.request.url.host
        path.write_bytes(body)
        file = InputFile(path, f"The answer of {host}")
        if (charset := _charset(response, body)) and not declared_encoding(file):
            file = InputFile(path, file.name, charset)
        return cls(host, response.status_code, response.headers, body, file)

    def items(self, reader: str, expected: str) -> list[Item]:
        """Only in the format expected: in Postie's own, a server could overwrite any document."""
        if not self.body.strip() or reader != reader_of(self.file).NAME:
            raise self.unexpected(expected)
        self.check_whole()
        return list(read_records(self.file, allow_empty=True))

    def check_whole(self) -> None:
        """The readers salvage what they can of a cut file, and the rest would be lost."""
        if root := root_name(self.file):
            with self.file.binary() as stream:
                tail = stream.read()[-_LOOKED_AT:].replace(b"\0", b"")
            name = re.escape(root.encode())
            if not re.search(rb"</(?:[\w.-]+:)?%b\s*>|<%b(?:\s[^<>]*)?/>" % (name, name), tail):
                raise HarvestError(f"The answer of {self.host} breaks off before its end.")

    def texts(self, *names: str, outside: str) -> dict[str, str]:
        """The text of the first element of each name, but for those within an `outside` one."""
        found: dict[str, str] = {}
        for element in records(self.file, outside, *names):
            if not isinstance(element, Rejected | Notice) and local_name(element) != outside:
                text = f"{element.get('code', '')} {element.text or ''}"
                found.setdefault(local_name(element), text.strip())
        return found

    def unexpected(self, expected: str) -> HarvestError:
        sent = "a web page" if self._is_page() else "something else" if self.body else "nothing"
        return HarvestError(f"{self.host} sent {sent}, not {expected}. {self.excerpt()}".strip())

    def excerpt(self) -> str:
        """The server's own explanation, if it seems to give one."""
        text = self.body[:_LOOKED_AT].decode(errors="replace").strip()
        if self._is_page() or not text:
            return ""
        if found := _COMPLAINT.search(text):
            text = found[1] or found[2]
        elif text[0] in "<{[" or "\ufffd" in text:
            return ""
        return f"It says: {shortened(text)}"

    def _is_page(self) -> bool:
        return bool(re.search(rb"(?i)<!doctype html|<html", self.body[:2000]))


def shortened(text: str) -> str:
    """Cut between words: half a key would no longer be recognised and masked."""
    text = " ".join(text.split())
    return text if len(text) <= _EXCERPT else f"{text[:_EXCERPT].rpartition(' ')[0]} …"


def _charset(response: httpx.Response, body: bytes) -> str | None:
    """The header's word counts only where the bytes are not UTF-8, since it is often a default."""
    try:
        body.decode()
    except UnicodeDecodeError:
        try:
            name = codecs.lookup(response.charset_encoding or "utf-8").name
        except LookupError:
            return None
        return None if name.startswith("utf") else name
    return None
