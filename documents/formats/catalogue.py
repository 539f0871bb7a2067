"""A document from its catalogue record, in MARC 21 or UNIMARC."""

import re

from common.errors import Rejected
from common.files.marc import MarcField, MarcRecord
from documents.formats.cleaning import cleaned, line, prose
from documents.formats.dates import cited_date
from documents.formats.identifiers import doi_at, doi_in, is_address
from documents.formats.mesh import mesh_headings
from documents.formats.names import joined
from documents.records import Deletion, Heading, Record

_SUBJECTS = ("600", "610", "611", "630", "647", "650", "651", "690")
_NOT_DOCUMENTS = {
    "z": "this is an authority record; load it with `postie thesaurus import`",
    **dict.fromkeys("uvxy", "this is a holdings record, which describes no document"),
}
_TYPES = {"am": "book", "aa": "article", "ab": "article", "as": "serial", "ai": "web page"}
_MATERIALS = {"c": "score", "d": "score", "e": "map", "f": "map", "g": "video", "i": "recording",
              "j": "recording", "k": "image", "m": "software", "t": "manuscript"}  # fmt: skip
_ABBREVIATION = re.compile(
    r"(?:(?<![\w'’-])[^\W\d]|\b(?:etc|Inc|Ltd|Co|Corp|Jr|Sr|Dept|Bros)|\.)\.$"
)
_MESH_UI = re.compile(r"(?:\(DNLM\)|/mesh/)(D\d{6,9})")


def catalogued(marc: MarcRecord) -> Record | Deletion | Rejected:
    if cause := _NOT_DOCUMENTS.get(marc.leader[6]):
        return Rejected(marc.place, cause)
    source_id = _source_id(marc)
    if marc.leader[5] == "d" and source_id:
        return Deletion(source_id=source_id)
    record = _unimarc(marc) if marc.fields("200") and not marc.fields("245") else _marc21(marc)
    if not record.title:
        return Rejected(marc.place, "the record has no title (field 245)")
    links = [link for field in marc.fields("856") if field.indicators[1] != "2"
             for link in field.values("u")]  # fmt: skip
    record.url = next(filter(is_address, links), "")
    record.doi = record.doi or next(filter(None, map(doi_at, links)), "")
    record.type = record.type or _TYPES.get(marc.leader[6:8]) or _MATERIALS.get(marc.leader[6], "")
    record.source_id = source_id
    record.keywords_may_index = True
    record.place = marc.place
    return cleaned(record)


def _source_id(marc: MarcRecord) -> str:
    """A control number is unique only in its catalogue, which 040, 003 or 008 tells apart."""
    number = marc.control("001").strip()
    keeper = (
        marc.first("040", "a") or marc.control("003").strip() or marc.control("008")[:6].strip()
    )
    return line(f"marc:({keeper}){number}") if number and keeper else ""


def _marc21(marc: MarcRecord) -> Record:
    titles = marc.fields("245") or marc.fields("240", "130", "246")
    people = [f for f in marc.fields("100", "700", "110", "111", "710", "711") if not f.first("t")]
    persons = [field.first("a") for field in people if field.tag.endswith("00")]
    numbers = {field.first("2").lower(): field.first("a") for field in marc.fields("024")}
    part = marc.first("773", "g")
    record = Record(
        title=_title(titles[0]) if titles else "",
        abstract=" ".join(text for field in marc.fields("520") for text in field.values("ab")),
        authors=[_bare(name) for name in persons or [" ".join(f.values("ab")) for f in people]],
        date=_date(marc),
        journal=_bare(marc.first("773", "t")),
        volume=_after(r"v(?:ol)?", part) or _bare(marc.first("490", "v") or marc.first("830", "v")),
        issue=_after(r"no|issue", part),
        pages=_after(r"pp?|pages", part),
        doi=doi_in(numbers.get("doi", "")),
        pmid=numbers.get("pmid", ""),
        type="thesis" if marc.fields("502") else "report" if marc.fields("513", "088") else "",
        headings=[],
    )
    for field in marc.fields(*_SUBJECTS):
        _add_subject(record, field)
    free = marc.fields("653", "655", "648")
    record.keywords += [_bare(word) for field in free for word in field.values("a")]
    return record


def _add_subject(record: Record, field: MarcField) -> None:
    """The main heading is an entry. With its subdivisions it is a keyword, and so an entry too
    where the thesaurus has that very string."""
    main = _bare(" ".join(field.values("abcdgnpqt")))
    subdivisions = [_bare(value) for value in field.values("vxyz")]
    identifier = field.first("0")
    if not main or record.headings is None:
        return
    if field.indicators[1] == "2":
        ui = _MESH_UI.search(identifier)
        qualifiers = tuple(_bare(value).lower() for value in field.values("x"))
        major = field.tag == "650" and field.indicators[0] == "1"
        headings = mesh_headings(main, ui[1] if ui else "", qualifiers, major)
    else:
        own = is_address(identifier) and not subdivisions
        headings = (Heading(main, identifier=line(identifier) if own else ""),)
        record.keywords += ["--".join([main, *subdivisions])] if subdivisions else []
    record.headings += [heading for heading in headings if heading not in record.headings]


def _unimarc(marc: MarcRecord) -> Record:
    people = marc.fields("700", "701", "702", "710", "711")
    subjects = (_bare(field.first("a")) for field in marc.fields("600", "601", "606", "607"))
    return Record(
        title=" : ".join(_bare(part) for part in marc.fields("200")[0].values("aehi")),
        abstract=marc.first("330", "a"),
        authors=[joined(_bare(field.first("a")), _bare(field.first("b"))) for field in people],
        date=cited_date(marc.first("210", "d") or marc.first("214", "d")),
        keywords=[word for field in marc.fields("610") for word in field.values("a")],
        headings=[Heading(term) for term in dict.fromkeys(subjects) if term],
    )


def _title(field: MarcField) -> str:
    title = ""
    for code, value in field.subfields:
        if code == "h":
            # The medium goes, but its closing mark belongs to what follows.
            title += value.rpartition("]")[2].rstrip() if "]" in value else ""
        elif code in "abnpk" and value.strip():
            unmarked = (
                code == "b" and title and title[-1] not in ":;=,./?!" and value[0] not in ":;="
            )
            title += f"{' :' if unmarked else ''} {value.strip()}"
    return _bare(title)


def _date(marc: MarcRecord) -> str:
    fixed = marc.control("008")
    if fixed[6:7] == "e" and re.fullmatch(r"\d{6}", fixed[7:13]):
        return cited_date(f"{fixed[7:11]}-{fixed[11:13]}-{fixed[13:15].strip(' u|') or '00'}")
    printed = [value for field in marc.fields("264", "260") for value in field.values("c")]
    return next(filter(None, map(cited_date, [fixed[7:11], *printed])), "")[:4]


def _after(label: str, part: str) -> str:
    found = re.search(rf"\b(?:{label})\.? ?(\d+(?:-\d+)?)", part, re.I)
    return found[1] if found else ""


def _bare(text: str) -> str:
    """Without the punctuation that cataloguing rules put at the end of a subfield."""
    text = prose(text).rstrip(" /:;,=")
    return text if _ABBREVIATION.search(text[-12:]) else text.removesuffix(".").rstrip()
