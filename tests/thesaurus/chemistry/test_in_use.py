"""The dictionaries and the register, from the command line, the pages and the API."""

import csv
import io
import re
from html import unescape

import openpyxl
import pytest
from django.urls import reverse

from common.jobs.running import run_waiting
from documents.models import Entry
from documents.search.finding import search
from sdi.matching.arrivals import match
from tests.library import add_document, add_profile, add_thesaurus, notified, term
from thesaurus.chemistry import dictionaries
from thesaurus.chemistry.substances import set_substance
from thesaurus.chemistry.variants import current_variants
from thesaurus.control.pipeline import HeadingControl
from thesaurus.editing.terms import merge, retire
from thesaurus.models import ReviewedWord, Substance, Term

CHEMICALS = """\
term,section
"Benzene, 1-chloro-4-methyl-",2
Succinic acid,2
Vinyl chloride,2
Acetone,1
"""


def table(ran):
    assert ran.status == 0, ran.err
    return list(csv.reader(io.StringIO(ran.out)))


def test_convert_keeps_the_order_and_gives_reasons(postie, write):
    names = write("names.txt", '\ufeff"Toluene, 4-chloro-"\r\n\r\nHexenal\r\n')
    header, first, second = table(postie("chem", "convert", names, "--format", "csv"))
    assert header == ["input", "name", "changed", "reason"]
    assert first == ["Toluene, 4-chloro-", "Benzene, 4-chloro-1-methyl-", "true", ""]
    assert second[:3] == ["Hexenal", "Hexenal", "false"]
    assert "barbiturate" in second[3]


def test_segment_sends_doubts_to_review_and_remembers_the_answer(postie, write):
    titles = write("titles.txt", "On dichlorobenzene\n\nTridecylamine")
    assert postie("chem", "segment", titles).out == "On di'chloro'benzene\n\nTridecyl'amine\n"
    assert "tridecylamine" in postie("chem", "words", "list").out
    postie("chem", "words", "answer", "tri'decyl'amine")
    assert postie("chem", "segment", titles).out.endswith("Tri'decyl'amine\n")
    assert "tridecylamine" not in postie("chem", "words", "list").out
    postie("chem", "words", "forget", "tridecylamine")
    assert "tridecyl'amine" in postie("chem", "words", "list").out


def test_search_finds_segments_and_follows_the_dictionary(postie):
    add_document("1", title="Dichloronitrobenzene", abstract="With polywombatin.")
    counts = [len(search(f"text:{word}")) for word in ("benzene", "nitrobenzene", "wombatin")]
    assert counts == [1, 1, 0]
    postie("chem", "fragments", "add", "wombatin")
    assert len(search("text:wombatin")) == 1
    dictionaries.remove_fragment("wombatin")
    run_waiting()
    assert len(search("text:wombatin")) == 0


def test_a_word_line_of_a_profile_matches_a_segment(reader):
    add_profile(reader, {"text:benzene": 5})
    add_document("1", title="Dichloronitrobenzenes in soil")
    add_document("2", title="Benzoates in soil")
    match()
    assert [row[2] for row in notified()] == ["1"]


def test_a_fragment_settles_the_doubts_of_imported_titles(db):
    add_document("1", title="Chlorodiwombatin in soil")
    assert [row.word for row in ReviewedWord.objects.all()] == ["chlorodiwombatin"]
    dictionaries.add_fragment("wombatin", "word")
    assert not ReviewedWord.objects.exists()


def test_variants_meet_at_one_term_of_the_chemicals_section(db):
    add_thesaurus(CHEMICALS)
    verdicts = map(HeadingControl().check, ["TOLUENE, P-CHLORO-", "Butanedioic acid"])
    assert [(verdict.status, verdict.heading) for verdict in verdicts] == [
        ("converted", "Benzene, 1-chloro-4-methyl-"),
        ("converted", "Succinic acid"),
    ]
    assert HeadingControl().check("Toluene, o-chloro-").term_id is None
    assert current_variants().terms_for("2-Propanone") == ()


def test_a_new_parent_resolves_invalid_headings(postie):
    add_thesaurus(CHEMICALS)
    add_document("1", "Amber acid")
    assert postie("chem", "parents", "add", "Amber acid", "Butanedioic acid").status == 0
    assert Entry.objects.get().term == term("Succinic acid")
    assert postie("chem", "parents", "remove", "amber acid").status == 0
    assert postie("chem", "parents", "remove", "Toluene").status != 0


@pytest.mark.parametrize(
    "parent", [("Wombatol", "", "the alcohol or the phenol?"), ("Wombatol", "#-Hexanol", "?=2")]
)
def test_a_question_mark_in_a_parents_row_does_not_stop_heading_control(db, parent):
    add_thesaurus(CHEMICALS)
    dictionaries.add_parent(*parent)
    assert HeadingControl().check("Butanedioic acid").heading == "Succinic acid"


def test_a_parent_may_have_braces_beside_a_moved_locant(db):
    dictionaries.add_parent("Wombatol", "Phenol, #-{[(methylthio)methyl]amino}-", "omp ring")
    converted = dictionaries.current_converter().convert("p-Wombatol")
    assert converted.name == "Phenol, 4-[[(methylthio)methyl]amino]-"


def test_polymers_by_command(postie):
    add_thesaurus(CHEMICALS)
    postie("chem", "substances", "set", "Vinyl chloride", "--formula", "C2H3Cl")
    postie("chem", "polymers", "add", "PVC", "--monomer", "Ethene, chloro-")
    listed = table(postie("chem", "polymers", "list", "--of", "Vinyl chloride", "--format", "csv"))
    assert listed[1:] == [["PVC", "", "C2H3Cl", "Vinyl chloride", ""]]


@pytest.mark.parametrize(
    ("page", "form", "shown"),
    [
        ("chemistry", {"text": "Acetone"}, "2-Propanone"),
        ("chemistry-parents", {"name": "Wombatol", "systematic": "<Ol>"}, "&lt;Ol&gt;"),
        ("chemistry-parents", {"name": "A", "systematic": "B", "locants": "x"}, "not a rule"),
        ("chemistry-fragments", {"text": "Wombatin", "kind": "word"}, "Saved wombatin"),
        ("chemistry-fragments", {"text": "w 1", "kind": "word"}, "letters from a to z"),
        ("chemistry-words", {"answer": "tri'decyl"}, "Saved tri"),
        ("chemistry-words", {"answer": "tri'decil", "word": "tridecyl"}, "does not spell"),
        ("substance-edit", {"term": "Vinyl chloride", "formula": "CH2CHCl"}, "C2H3Cl"),
        ("polymer-new", {"name": "PVC", "monomers": "Vinyl chloride|Acetone"}, "Registered PVC"),
        ("polymer-new", {"name": "PVC", "monomers": "Nothing"}, "not in the thesaurus"),
    ],
)
def test_pages_are_for_librarians(client, reader, librarian, page, form, shown):
    add_thesaurus(CHEMICALS)
    client.force_login(reader)
    assert client.post(reverse(page), form).status_code == 403
    client.force_login(librarian)
    url = reverse(page)
    assert shown in client.post(url, form, follow=True, headers={"referer": url}).text


def register_from_the_menu(client, chosen, **typed):
    editor = client.get(reverse("term-edit", args=[chosen.pk])).text
    url = unescape(re.search(r'href="([^"]+)">Registry number and formula', editor)[1])
    client.post(url, client.get(url).context["form"].initial | typed)


def registered():
    return list(Substance.objects.order_by("pk").values_list("pk", "registry_number", "formula"))


def test_the_form_changes_the_term_it_was_opened_for(client, librarian):
    add_thesaurus(CHEMICALS)
    add_thesaurus("term\nAcetone\n", vocabulary="house")
    first, second = Term.objects.filter(label="Acetone").order_by("pk")
    set_substance("Acetone", "67-64-1")
    client.force_login(librarian)
    register_from_the_menu(client, second, formula="C3H6O")
    assert registered() == [(first.pk, "67-64-1", ""), (second.pk, "", "C3H6O")]
    register_from_the_menu(client, first, registry_number="", formula="C3H6O")
    assert registered()[0] == (first.pk, "", "C3H6O")


def test_the_form_of_a_merged_term_clears_nothing_of_its_successor(client, librarian):
    add_thesaurus(CHEMICALS + "Propanone,2\n")
    set_substance("Acetone", "67-64-1")
    merge(old := term("Propanone"), term("Acetone"))
    client.force_login(librarian)
    register_from_the_menu(client, old, formula="C3H6O")
    assert registered() == [(term("Acetone").pk, "67-64-1", "C3H6O")]


def test_a_retired_term_can_be_taken_off_the_register(client, librarian):
    add_thesaurus(CHEMICALS)
    set_substance("Acetone", "67-64-1")
    retire(term("Acetone"))
    client.force_login(librarian)
    value = re.search(r'name="term" value="([^"]+)"', client.get(reverse("substances")).text)[1]
    client.post(reverse("substance-remove"), {"term": value})
    assert registered() == []


def test_api(client, reader, librarian):
    add_thesaurus(CHEMICALS)

    def post(path, **body):
        return client.post(f"/api/v1/{path}/", body, content_type="application/json")

    client.force_login(reader)
    assert post("chemistry/convert", texts=["Acetone"]).json()[0]["name"] == "2-Propanone"
    assert post("chemistry/segment", texts=["glycolipid"]).json()[0]["segmented"] == "glyco'lipid"
    assert post("polymers", term="PVC", monomers=["Vinyl chloride"]).status_code == 403
    assert client.get("/api/v1/chemistry/words/").status_code == 403
    client.force_login(librarian)
    assert post("substances", term="Vinyl chloride", formula="C2H3Cl").status_code == 201
    assert post("polymers", term="PVC", monomers=["Vinyl chloride"]).json()["formula"] == "C2H3Cl"
    assert post("polymers", term="Again", monomers=["Vinyl chloride"]).status_code == 400
    (polymer,) = client.get("/api/v1/polymers/?of=Vinyl+chloride").json()["results"]
    assert client.delete(f"/api/v1/polymers/{polymer['id']}/").status_code == 204
    assert Substance.objects.count() == 1
    for path, body in {
        "parents": {"name": "Wombatol", "systematic": "Ethanol"},
        "fragments": {"text": "wombatin", "kind": "word"},
        "words": {"answer": "tri'decyl"},
    }.items():
        made = post(f"chemistry/{path}", **body).json()
        assert client.get(f"/api/v1/chemistry/{path}/").json()["results"] == [made]
        assert client.delete(f"/api/v1/chemistry/{path}/{made['id']}/").status_code == 204


@pytest.mark.parametrize("command", ["convert", "segment"])
def test_a_list_may_be_a_workbook_but_no_other_binary_file(postie, write, tmp_path, command):
    book = openpyxl.Workbook()
    book.active.append(["Toluene, 4-chloro-"])
    book.save(tmp_path / "names")
    as_text = postie("chem", command, write("names.txt", "Toluene, 4-chloro-\n"))
    assert postie("chem", command, tmp_path / "names").out == as_text.out
    refused = postie("chem", command, write("names.pdf", b"%PDF-1.3\n\x93\x8c"))
    assert (refused.status, refused.out, "a PDF document" in refused.err) == (1, "", True)
