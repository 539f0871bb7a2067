import json

import openpyxl
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.library import add_thesaurus
from thesaurus.control import loaded
from thesaurus.control.pipeline import HeadingControl, Query, near_terms

pytestmark = pytest.mark.django_db


def check(*query):
    return HeadingControl().check_many([Query(*query)])[Query(*query)]


def test_valid_headings_and_newer_descriptors_never_build_the_index(monkeypatch):
    add_thesaurus("id,term\nD000001,Nerve Growth Factors")
    monkeypatch.setattr(loaded.AUTHORITY, "get", None)
    assert check("nerve growth  factors").status == "valid"
    assert check("Nerve Growth Factor", "D999999").diagnostics == ("NO MATCH",)


def test_a_heading_with_a_foreign_identifier_is_converted_but_never_corrected():
    add_thesaurus()
    assert check("Ketone", "D007659").heading == "Ketones"
    assert check("Oxidaton", "D999999").term_id is None
    assert check("Oxidaton").heading == "Oxidation"


def test_a_bare_number_is_foreign_unless_the_library_numbers_its_terms():
    add_thesaurus("id,term\nD007659,Ketones")
    assert check("Ketone", "12345").heading == "Ketones"
    add_thesaurus("id,term\n1,Tires", vocabulary="house")
    assert check("Ketone", "12345").term_id is None


@pytest.mark.parametrize("heading", ["Mercury", "Mercuries"])
def test_a_section_finds_its_term_behind_a_label_that_another_term_wins(heading):
    add_thesaurus("term,section,seen_from\nMercury,6,\nQuicksilver,2,Mercury")
    asked = [Query(heading, section=section) for section in (None, 2, 3)]
    verdicts = HeadingControl().check_many(asked)
    found = [verdicts[query].term_id and verdicts[query].heading for query in asked]
    assert found == ["Mercury", "Quicksilver", None]


def test_a_tie_goes_to_a_person_unless_both_labels_lead_to_one_term():
    add_thesaurus("term,seen_from\nAbsorption,\nAdsorption,\nPolymerization,Polymerisation")
    tie = check("Aesorption")
    assert (tie.term_id, tie.diagnostics) == (None, ("SEVERAL TERMS",))
    assert set(tie.suggestions) == {"Absorption", "Adsorption"}
    assert check("Polymerixation").heading == "Polymerization"


def test_each_step_is_recorded():
    add_thesaurus()
    assert check("Dimetyhl ketone").steps == ("spelling", "synonym")
    assert check("Acetoen").steps == ("hidden variant",)
    assert check("Solvent").steps == ("singular or plural",)


def test_a_chemical_is_found_under_another_name_and_not_made_into_its_isomer():
    add_thesaurus('term,section\n"Benzene, 1-chloro-4-methyl-",2')
    assert check("Toluene, p-chloro-")[::2][:2] == ("converted", "Benzene, 1-chloro-4-methyl-")
    assert check("Benzene, 1-chloro-3-methyl-").term_id is None


def test_the_index_follows_the_thesaurus():
    add_thesaurus()
    assert near_terms("vulcanizaton") == []
    add_thesaurus("term\nVulcanization", vocabulary="House")
    assert [match.label for match in near_terms("vulcanizaton")] == ["Vulcanization"]


def test_more_misses_take_no_more_queries():
    add_thesaurus()
    check("Warming up")

    def queries(*headings):
        with CaptureQueriesContext(connection) as made:
            HeadingControl().check_many(map(Query, headings))
        return len(made)

    assert queries("Oxidaton", "Oily solvents") == queries(
        "Oxidaton", "Toxicty", "Ketone", "Oily solvents", "Fine chemicals"
    )


def checked(postie, path):
    ran = postie("headings", "check", path, "--format", "jsonl")
    assert ran.status == 0, ran.err
    return [json.loads(line) for line in ran.out.splitlines()]


@pytest.mark.parametrize(
    ("content", "inputs"),
    [
        ("Anatomy, Human\r\n\r\nMEK\r\nMEK", ["Anatomy, Human", "MEK", "MEK"]),
        ('"Anatomy, Human"\n"Open" quote\n', ["Anatomy, Human", '"Open" quote']),
        ("Acetone\nHeading\nMEK\n", ["Acetone", "Heading", "MEK"]),
        ("Heading, Magnetic\nMEK\n", ["Heading, Magnetic", "MEK"]),
        ("\ufeffHeading\nAnatomy, Human\n", ["Anatomy, Human"]),
        ('heading,right\n"Anatomy, Human",x\n', ["Anatomy, Human"]),
        ("heading;qualifier\nAnatomy, Human;x\n", ["Anatomy, Human"]),
        ("Résine\n".encode("utf-16"), ["Résine"]),
        ("", []),
    ],
)
def test_lists_and_tables_of_headings(postie, write, content, inputs):
    assert [row["input"] for row in checked(postie, write("headings", content))] == inputs


def test_a_workbook_with_or_without_a_header(postie, tmp_path):
    for rows in (["heading", "MEK"], ["MEK"]):
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append([row])
        book.save(tmp_path / "headings.xlsx")
        assert [row["input"] for row in checked(postie, tmp_path / "headings.xlsx")] == ["MEK"]


def test_what_cannot_be_checked_is_refused_with_its_cause(postie, write):
    pdf = postie("headings", "check", write("a.pdf", b"%PDF-1.7\n\x00\x01\x02"))
    section = postie("headings", "check", write("a.csv", "heading,section\nMEK,drinks\n"))
    assert (pdf.status, section.status) == (1, 1)
    assert "“heading”" in postie("headings", "check", write("b.csv", "term,qualifier,note\n")).err
    assert "PDF" in pdf.err
    assert "no section “drinks”" in section.err


def test_checking_from_the_page_and_the_api(cas, client, librarian):
    client.force_login(librarian)
    assert "Cell membrane" in client.post("/headings/check/", {"headings": "Cell membran"}).text
    headings = ["Acid", {"heading": "Mold", "homograph": "forms"}]
    answer = client.post("/api/v1/headings/check/", {"headings": headings}, "application/json")
    assert [(row["heading"], row["diagnostics"]) for row in answer.json()["results"]] == [
        ("Acids", []),
        ("Mold", ["HOMOGRAPH NON-MATCH"]),
    ]
