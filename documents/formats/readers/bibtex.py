"""BibTeX and BibLaTeX."""

import re
from collections.abc import Iterator

from common.errors import Rejected
from common.files.input import InputFile
from documents.formats.bibtex_entries import ENTRY_START, BibEntry, bib_entries
from documents.formats.cleaning import cleaned, line
from documents.formats.dates import cited_date, fullest_date
from documents.formats.glance import Glance
from documents.formats.identifiers import arxiv_in, arxiv_of, pmid_in
from documents.formats.json_objects import is_json
from documents.formats.kinds import kind_named
from documents.formats.latex import from_latex
from documents.formats.markup import untagged
from documents.formats.names import joined
from documents.records import Item, Record

NAME = "bibtex"
TITLE = "BibTeX"

_KEYWORDS = ("author_keywords", "keywords", "keyword", "keywords-plus")
_INHERITED = ("year", "date", "month", "volume", "editor")


def recognises(glance: Glance) -> bool:
    head = glance.head
    other = glance.root or is_json(head) or "\nER  -" in head
    return not other and bool(ENTRY_START.search(head))


def read(file: InputFile) -> Iterator[Item]:
    yield from file.notices()
    parents = _parents(file)
    for entry in bib_entries(file.lines()):
        if isinstance(entry, Rejected):
            yield entry
        else:
            inherited = parents.get(entry.fields.get("crossref", "").lower(), {})
            yield _record(entry._replace(fields=inherited | entry.fields))


def _parents(file: InputFile) -> dict[str, dict[str, str]]:
    """What entries inherit through `crossref`. The parent usually comes later in the file."""
    if not any("crossref" in text.lower() and "=" in text for text in file.lines()):
        return {}
    return {
        entry.key.lower(): {"booktitle": entry.fields.get("booktitle") or entry.fields["title"]}
        | {name: entry.fields[name] for name in _INHERITED if name in entry.fields}
        for entry in bib_entries(file.lines())
        if isinstance(entry, BibEntry) and entry.key
        if "title" in entry.fields and entry.kind != "article"
    }


def _record(entry: BibEntry) -> Record | Rejected:
    def raw(*names: str) -> str:
        return next((value for name in names if (value := entry.fields.get(name, "").strip())), "")

    def verbatim(*names: str) -> str:
        return re.sub(r"\\url|[\\{}]", "", raw(*names))

    year, month = verbatim("year"), verbatim("month")
    dated = f"{year}-{month.zfill(2)}" if month.isdigit() else f"{year} {month}"
    archive = raw("archiveprefix", "eprinttype").lower()
    mentions = f"{verbatim('journal')} {verbatim('note')} {verbatim('volume')}"
    published = verbatim("howpublished")
    record = Record(
        title=": ".join(filter(None, [raw("title"), raw("subtitle")])) or raw("booktitle"),
        abstract=raw("abstract"),
        authors=_names(raw("author", "editor")),
        date=fullest_date(year, verbatim("date").partition("/")[0], dated) or cited_date(month),
        journal=raw("journal", "journaltitle", "booktitle") if raw("title") else "",
        volume=_read(raw("volume")),
        issue=_read(raw("number", "issue")),
        pages=verbatim("pages", "art_number", "article-number", "articleno", "eid"),
        keywords=[word for name in _KEYWORDS for word in _keywords(raw(name))],
        doi=verbatim("doi"),
        pmid=raw("pmid", "pubmed_id")
        or (raw("eprint") if archive == "pubmed" else pmid_in(raw("note"))),
        arxiv=(arxiv_of(raw("eprint", "arxivid")) if archive in ("", "arxiv") else "")
        or arxiv_in(mentions),
        url=verbatim("url") or published,
        type=kind_named(entry.kind, "bibtex"),
        keywords_may_index=True,
        place=entry.place,
    )
    return cleaned(record, _read)


def _read(text: str) -> str:
    # Tags go first: those that LaTeX spells out, as in `{\textless}b{\textgreater}`, are text.
    return line(from_latex(untagged(text)))


def _names(text: str) -> list[str]:
    names = []
    for name in _split(" ".join(text.split()), " and | AND "):
        parts = _split(name, ",")
        if name != "others":
            names.append(joined(parts[0], parts[2], parts[1]) if len(parts) == 3 else name)
    return names


def _keywords(text: str) -> list[str]:
    words = _split(text, ";")
    return words if len(words) > 1 else _split(text, ",")


def _split(text: str, separator: str) -> list[str]:
    """Braces protect what they hold."""
    parts, start, depth = [], 0, 0
    for sign in re.finditer(rf"\\.|[{{}}]|({separator})", text):
        depth += {"{": 1, "}": -1}.get(sign[0], 0)
        if sign[1] and depth <= 0:
            parts.append(text[start : sign.start()])
            start = sign.end()
    return [part.strip() for part in [*parts, text[start:]] if part.strip()]
