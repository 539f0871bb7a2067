import gzip
import json

import pytest

from common.errors import Notice, Rejected, UnreadableFileError
from documents.records import Deletion, Heading, Record
from tests.documents.formats.samples import (
    AUTHORS,
    DOI,
    PUBMED,
    SAMPLES,
    TITLE,
    marc,
    marc_paper,
)


def kinds(items):
    return [type(item) for item in items]


@pytest.mark.parametrize("name", SAMPLES)
def test_every_format_gives_the_same_paper(read, name):
    (record,) = read(SAMPLES[name])
    assert (record.title, record.authors, record.doi) == (TITLE, AUTHORS, DOI)
    assert record.date in ("2019", "2019-03", "2019-03-01")
    assert record.format == name.split()[0]
    own, pubmed = name in ("jsonl", "jsonl as a list", "table"), name in ("pubmed-xml", "medline")
    assert record.accession == ("007" if own else "pmid:17" if pubmed else "")
    assert (record.own_format, record.keywords_may_index) == (own, not pubmed)


@pytest.mark.parametrize("name", [name for name in SAMPLES if b"\x1d" not in SAMPLES[name]])
def test_text_formats_in_gzipped_utf16_with_windows_line_ends(read, name):
    text = SAMPLES[name].decode("utf-8-sig").replace("\r", "").replace("\n", "\r\n")
    assert read(gzip.compress(text.encode("utf-16"))) == read(SAMPLES[name])


@pytest.mark.parametrize("name", ["pubmed-xml", "medline"])
def test_mesh_headings_give_an_entry_a_qualifier(read, name):
    (record,) = read(SAMPLES[name])
    assert [(h.term, h.role, h.new_role) for h in record.headings] == [
        ("Humans", "", False),
        ("Rubber", "chemistry", True),
        ("Rubber", "toxicity", True),
        ("Rubber", "8", False),
    ]
    assert record.keywords == ["seals"]


def test_pubmed_repeats_chapters_deletions_and_damage(read):
    chapter = (
        "<PubmedBookArticle><BookDocument><PMID>18</PMID><Book><BookTitle>Seals</BookTitle>"
        "</Book><ArticleTitle>Ageing</ArticleTitle></BookDocument></PubmedBookArticle>"
    )
    damaged = PUBMED.replace("</ArticleTitle>", "")
    deletion = "<DeleteCitation><PMID>5</PMID></DeleteCitation>"
    items = read(
        f"<PubmedArticleSet>{PUBMED}{damaged}{PUBMED}{chapter}{deletion}</PubmedArticleSet>"
    )
    first, rejected, again, part, gone = (i for i in items if not isinstance(i, Notice))
    assert first.accession == again.accession == "pmid:17"
    assert first.headings[0].identifier == "D1"
    assert isinstance(rejected, Rejected)
    assert (part.title, part.journal) == ("Ageing", "Seals")
    assert gone == Deletion(accession="pmid:5")


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"title": ["x"]}, "“title” must be text, not a list"),
        ({"authors": 3}, "“authors” must be a list, not a number"),
        ({"entries": [{"role": "8"}]}, "an entry has no “term”"),
        ({"entries": [{"term": {}}]}, "“term” must be text, not an object"),
        ({"restricted": "perhaps"}, "“restricted” must be true or false"),
        ({"abstract": "x" * 1_000_001}, "a field is past the limit of 1,000,000 characters"),
    ],
)
def test_a_wrong_json_line_costs_only_itself(read, fields, cause):
    lines = [json.dumps({"accession": "1"} | fields), "{oops", '{"accession": 2}']
    wrong, broken, sound = read("\n".join(lines))
    assert wrong == Rejected("line 1", cause)
    assert (broken.place, sound.accession) == ("line 2", "2")


def test_json_values_come_out_clean(read):
    fields = {"accession": "1", "title": "a\0b \ud800", "arxiv": "arXiv:1903.00017v3"}
    record, notice = read(json.dumps(fields | {"doi": "DOI: 10.5555/A.", "titel": ""}))
    assert (record.title, record.doi, record.arxiv) == ("ab \ufffd", "10.5555/a", "1903.00017")
    assert (record.headings, record.restricted) == (None, None)
    assert "titel" in notice.text


def test_a_broken_bibtex_entry_costs_only_itself(read):
    text = "% me@example.org\n@book{a, title={One}}\n@book{a, title={Tw{o}\n@book{a, title={Three}}"
    one, two, three = read(text)
    assert (one.title, two.place, three.title) == ("One", "line 3", "Three")


def test_bibtex_inherits_from_a_later_entry(read):
    part, _ = read(
        "@inproceedings{a, title={Seals}, crossref={P}, keywords={{Rubber, nitrile}, heat}}\n"
        "@proceedings{p, title={Sealing 2019}, year=2019}"
    )
    assert (part.journal, part.date) == ("Sealing 2019", "2019")
    assert part.keywords == ["Rubber, nitrile", "heat"]


def test_a_bibtex_entry_without_a_key_is_no_parent(read):
    _, other = read(
        "@book{, title={Sealing}, year=2019, volume=3}\n"
        "@misc{a, title={Hoses},\n source={Crossref}}"
    )
    assert (other.journal, other.date, other.volume) == ("", "", "")


@pytest.mark.parametrize(("given", "kept"), [("document", ""), ("documentary", "documentary")])
def test_csl_keeps_a_type_that_says_something(read, given, kept):
    (record,) = read(json.dumps([{"id": "a", "type": given, "title": "Seals"}]))
    assert record.type == kept


def test_ris_records_that_lack_their_end(read):
    items = read("TY  - JOUR\nTI  - One\nTY  - JOUR\nTI  - Two\nER  -\nNL  - stray\n")
    assert kinds(items) == [Record, Notice, Record]


def test_marc_subjects_and_control_number(read):
    subjects = [
        ("650", b" 7$aKalman filters.$2nasat"),
        ("650", b"12$aRubber$xtoxicity.$0(DNLM)D012408Q000633"),
        ("651", b" 0$aWashington, D.C.$xHistory."),
        ("653", b"  $aseals"),
    ]
    (record,) = read(marc(("001", b"17"), ("003", b"XX"), ("245", b"00$aA$bb"), *subjects))
    assert record.headings == [
        Heading("Kalman filters"),
        Heading("Rubber", "toxicity", identifier="D012408", new_role=True),
        Heading("Rubber", "8", identifier="D012408"),
        Heading("Washington, D.C."),
    ]
    assert (record.title, record.keywords) == ("A : b", ["Washington, D.C.--History", "seals"])
    assert read(marc_paper(b"A", "dam a22")) == [Deletion(source_id=record.source_id)]


def test_damaged_marc(read):
    sound = marc_paper(b"Sound")
    wrong_length = b"00042" + sound[5:]
    wrong_offsets = sound.replace(b"Sound", b"Longer than stated")
    field_lost = sound.replace(b"XX\x1e", b"")
    latin = marc_paper(b"\xd6stersund")
    items = read(wrong_length + wrong_offsets + field_lost + b"\r\n" + latin + sound[:-30])
    assert kinds(items) == [Record, Record, Rejected, Record, Notice, Rejected]
    assert (items[1].title, items[3].title) == ("Longer than stated", "Östersund")
    assert items[2].place == "record 3"


def test_feeds_name_their_items(read):
    assert read(SAMPLES["feed"])[0].source_id == "example.org:17"
    (preprint,) = read(SAMPLES["feed in Atom"])
    assert (preprint.arxiv, preprint.source_id) == ("1903.00017", "arxiv:1903.00017")


def test_a_feed_with_its_facts_in_the_description(read):
    facts = "<p>Publication date: March 2019</p><p><b>Source:</b> Seals, Volume 4</p>"
    (record,) = read(
        f"<rss><item><title>A</title><description><![CDATA[{facts}<p>Author(s): Anna Berg, Kei Ito"
        "</p>]]></description><encoded>The abstract.</encoded></item></rss>"
    )
    assert (record.date, record.journal, record.abstract) == ("2019-03", "Seals", "The abstract.")
    assert record.authors == ["Anna Berg", "Kei Ito"]


def test_oai_deletions_and_errors(read):
    header = '<header status="deleted"><identifier>oai:example.org:4</identifier></header>'
    assert read(f"<OAI-PMH><record>{header}</record></OAI-PMH>") == [
        Deletion(source_id="oai:example.org:4")
    ]
    assert read('<OAI-PMH><error code="noRecordsMatch"/></OAI-PMH>', allow_empty=True) == []
    with pytest.raises(UnreadableFileError, match="badVerb No such verb"):
        read('<OAI-PMH><error code="badVerb">No such verb</error></OAI-PMH>', allow_empty=True)


@pytest.mark.parametrize(
    ("content", "looks"),
    [
        ("", "an empty file"),
        ("%PDF-1.7 …", "a PDF document"),
        ("<!DOCTYPE html><html><p>Sign in</p></html>", "a web page"),
        ("<rss><channel/></rss>", "an RSS or Atom feed, but holds no record"),
        ("accession,title\n", "a table of documents, but holds no record"),
        ("term,related\nA,B\n", "a table, but has no column “accession” or “title”"),
        (marc(("150", b"  $aRubber"), leader="nz  a22"), "MARC.*an authority record"),
    ],
)
def test_a_file_that_gives_nothing_says_what_it_looked_like(read, content, looks):
    with pytest.raises(UnreadableFileError, match=f"looks like {looks}"):
        read(content)


@pytest.mark.parametrize("format", ["ris", "medline"])
@pytest.mark.parametrize(
    "retyped",
    [
        lambda text: text.replace("- ", "– "),
        lambda text: text.replace("  - ", "\xa0\xa0-\xa0"),
        lambda text: text.replace("  - ", " - "),
    ],
    ids=["dashes", "hard blanks", "single blanks"],
)
def test_tags_survive_a_word_processor_or_an_email(read, format, retyped):
    assert read(retyped(SAMPLES[format].decode())) == read(SAMPLES[format])


def test_a_wrapped_line_of_ris_is_no_tag(read):
    text = (
        "TY  - JOUR\nAB  - Most were\nER - positive,\nCI - 95%.\nAU  - Berg, A.; Ito, K.\nER  -\n"
    )
    [record] = read(text)
    assert record.abstract == "Most were ER - positive, CI - 95%."
    assert record.authors == ["Berg, A.", "Ito, K."]


def test_indented_ris(read):
    assert [r.title for r in read("    TY  - JOUR\n    TI  - Seals\n    ER  - \n")] == ["Seals"]


def test_json_lines_that_were_pretty_printed(read):
    text = "".join(json.dumps({"accession": n}, indent=2) + "\n" for n in "12")
    assert [record.accession for record in read(text)] == ["1", "2"]


def test_an_entry_with_a_key_that_is_not_read_gets_a_warning(read):
    _, notice = read('{"accession": "1", "entries": [{"term": "Seals", "roles": "8"}]}\n')
    assert "entries.roles" in notice.text
