"""CSL-JSON, and Crossref's JSON, which differs from it mostly by putting text in lists."""

import re
from collections.abc import Iterator
from typing import Any

from common.errors import Rejected
from common.files.input import InputFile
from documents.formats.cleaning import cleaned, without_caption
from documents.formats.dates import cited_date
from documents.formats.glance import Glance
from documents.formats.identifiers import arxiv_in, pmid_in
from documents.formats.json_objects import is_csl, is_json, json_objects
from documents.formats.keywords import split_keywords
from documents.formats.kinds import OTHER, kind_named
from documents.formats.names import joined, split_names
from documents.records import Item, Record

NAME = "csl-json"
TITLE = "CSL or Crossref JSON"

_DATES = ("issued", "published", "published-print", "published-online", "posted", "created")


def recognises(glance: Glance) -> bool:
    return not glance.root and is_json(glance.head) and is_csl(glance.head)


def read(file: InputFile) -> Iterator[Item]:
    for item in json_objects(file):
        yield _record(*item) if isinstance(item, tuple) else item


def _record(place: str, item: dict[str, Any]) -> Record | Rejected:
    def text(*keys: str) -> str:
        return next((found for key in keys for found in _texts(item.get(key))), "")

    if isinstance(item.get("title"), dict | bool):
        return Rejected(place, "“title” must be text")
    title, subtitle = text("title", "original-title", "title-short"), text("subtitle")
    if subtitle and subtitle.lower() not in title.lower():
        title = f"{title}{' ' if title.endswith((':', '?', '!', '.')) else ': '}{subtitle}"
    # Crossref's subjects describe the journal, not the article.
    keywords = [word for line in _texts(item.get("keyword")) for word in split_keywords(line)]
    kind = text("type")
    record = Record(
        title=title,
        abstract=without_caption(text("abstract")),
        authors=_names(item.get("author")) or _names(item.get("editor")),
        date=next(filter(None, (_date(item.get(key)) for key in _DATES)), ""),
        journal=text("container-title", "container-title-short", "event-title"),
        volume=text("volume"),
        issue=text("issue"),
        pages=text("page", "article-number"),
        keywords=keywords + _texts(item.get("categories")),
        doi=text("DOI", "doi"),
        pmid=text("PMID") or pmid_in(text("note")),
        arxiv=arxiv_in(f"{text('number')} {text('note')}"),
        url=text("URL", "url"),
        type=kind_named(kind, "csl") or ("" if kind == OTHER.csl else kind),
        keywords_may_index=True,
        place=place,
    )
    return cleaned(record)


def _texts(value: object) -> list[str]:
    values = value if isinstance(value, list) else [value]
    return [text for v in values if type(v) in (str, int, float) and (text := str(v).strip())]


def _names(people: object) -> list[str]:
    if isinstance(people, str):
        return split_names(people)
    return [
        _name(person) for person in (people if isinstance(people, list) else [people]) if person
    ]


def _name(person: object) -> str:
    if not isinstance(person, dict):
        return " ".join(_texts(person))

    def part(*keys: str) -> str:
        return " ".join(text for key in keys for text in _texts(person.get(key)))

    family, given = part("non-dropping-particle", "family"), part("given", "dropping-particle")
    return joined(family, given, part("suffix")) or part("literal") or part("name")


def _date(date: object) -> str:
    if not isinstance(date, dict):
        return cited_date(" ".join(_texts(date)))
    parts = date.get("date-parts")
    if isinstance(parts, list) and parts:
        numbers = _texts(parts[0] if isinstance(parts[0], list) else parts)
        return cited_date("-".join(n.zfill(2) for n in numbers if re.fullmatch("[0-9]+", n)))
    return cited_date(" ".join(_texts(date.get("raw") or date.get("literal"))))
