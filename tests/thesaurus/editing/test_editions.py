import pytest

from common.errors import PostieError
from sdi.models import Arrival
from tests.library import add_document, add_profile, add_thesaurus, term
from tests.thesaurus.editing.state import everything, found, weights
from thesaurus.editing import terms
from thesaurus.editing.history import undo
from thesaurus.models import Edit, Term

OLD = """\
term,id,post_on,seen_from
Vehicles,1,,
Motor cars,2,Vehicles,
Automobiles,3,Vehicles,
Airships,4,Vehicles,
Wireless,5,,
Lorries,6,Vehicles,
"""
NEW = """\
term,id,post_on,seen_from,retired,successor
Vehicles,1,,,,
Automobiles,3,Vehicles,Motor cars,,
Radio,5,,,,
Lorries,6,,,yes,Trucks
Trucks,7,Vehicles,,,
"""


@pytest.fixture
def old(reader):
    add_thesaurus(OLD)
    add_thesaurus("term,post_on\nPrototypes,Motor cars\n", vocabulary="house")
    terms.add_term("Vans", broader=[term("Motor cars")])
    add_document("1", "Motor cars", "Automobiles", "Wireless")
    add_document("2", "Airships")
    add_document("3", "Lorries")
    add_document("4", "Vans", "B:Prototypes")
    Arrival.objects.all().delete()
    return add_profile(reader, {"Motor cars": 4, "Wireless": 2, "Lorries": 3})


def test_a_new_edition_renames_merges_and_retires_and_can_be_undone(old):
    before = everything()
    preview = add_thesaurus(NEW, edition=True, dry_run=True)
    assert everything() == before
    summary = add_thesaurus(NEW, edition=True)

    assert (summary.created, summary.renamed, summary.merged, summary.retired) == (1, 1, 1, 2)
    assert preview.counts() == summary.counts() | {"edit": 0}
    assert weights(old) == {"Automobiles": 4, "Radio": 2, "Trucks": 3}
    assert [found(q) for q in ("Automobiles", "Trucks", "Airships", "Vehicles")] == [2, 1, 1, 4]
    for label in ("Vans", "Prototypes"):
        assert term(label).relations.get().other == term("Automobiles")
    assert not Arrival.objects.exists()
    assert add_thesaurus(NEW, edition=True).edit == 0
    undo(summary.edit)
    assert everything() == before


def test_undoing_an_edition_retires_a_new_term_that_is_in_use(old):
    add_thesaurus(NEW, edition=True)
    add_document("5", "Trucks")
    assert "stays as retired" in undo().changes[0]
    assert (term("Trucks").retired, found("Trucks"), found("Lorries")) == (True, 1, 1)


def test_a_librarians_rename_and_merge_outlive_an_edition(old):
    terms.rename(term("Wireless"), "Radio")
    terms.merge(term("Motor cars"), term("Automobiles"))
    summary = add_thesaurus(OLD, edition=True)
    assert (summary.created, summary.renamed, summary.retired) == (0, 0, 0)
    assert term("Motor cars").successor == term("Automobiles")
    assert not term("Motor cars").relations.exists()
    assert not Term.objects.filter(label="Wireless").exists()


def test_another_thesaurus_is_no_edition(db):
    add_thesaurus("term\n" + "\n".join(f"Term {n}" for n in range(30)))
    with pytest.raises(PostieError, match="none of the 30 terms"):
        add_thesaurus(OLD, edition=True)
    with pytest.raises(PostieError, match="no vocabulary 'mesh'"):
        add_thesaurus(OLD, edition=True, vocabulary="mesh")
    assert "lacks 29 of the 30" in add_thesaurus("term\nTerm 1", edition=True).warnings[0].text
    assert Edit.objects.count() == 1


def test_relations_to_unknown_terms_are_counted_after_the_first_few(db):
    turtle = "@prefix s: <http://www.w3.org/2004/02/skos/core#> .\n" + "".join(
        f'<urn:x:{n}> a s:Concept; s:prefLabel "T{n}"; s:broader <urn:y:{n % 5}> .\n'
        for n in range(50)
    )
    warnings = [remark.text for remark in add_thesaurus(turtle).warnings]
    assert len(warnings) == 11
    assert warnings[-1] == "40 more relations, to 5 unknown terms, were left out"


def test_a_plain_import_warns_of_entries_that_an_edition_then_moves(old):
    assert "1 retired terms still have entries" in add_thesaurus(NEW).warnings[0].text
    add_thesaurus(NEW, edition=True)
    assert found("Trucks") == 1


NUMBERED = "term,id,tree_numbers\nVehicles,1,A\nMotor cars,2,A.1\nAutomobiles,3,A.2\n"
NUMBERED += "Airships,4,A.3\nZeppelins,8,A.3.1\nTaxis,9,A.1.1\nWireless,5,B\n"
NAMED = "term,post_on,related\nVehicles,,\nMotor cars,Vehicles,Wireless\nAutomobiles,Vehicles,\n"
NAMED += "Airships,Vehicles,\nZeppelins,Airships,\nTaxis,Motor cars,\nWireless,,\n"


@pytest.mark.parametrize("table", [NAMED, NUMBERED], ids=["relations", "tree numbers"])
def test_librarians_edits_outlive_a_plain_import_of_the_old_file(db, table):
    add_thesaurus(table)
    add_document("1", "Taxis", "Zeppelins", "Wireless")
    before = everything()
    terms.rename(term("Wireless"), "Radio")
    terms.merge(term("Motor cars"), term("Automobiles"))
    terms.retire(term("Airships"))
    edited = everything()
    summary = add_thesaurus(table)
    assert everything() == edited
    assert "'Motor cars' stays merged" in summary.warnings[0].text
    for _ in range(3):
        undo()
    assert everything() == before


def test_a_file_with_both_labels_of_a_renamed_term_means_two_terms(db):
    add_thesaurus("term\nWireless\n")
    terms.rename(term("Wireless"), "Radio", keep_old=False)
    assert add_thesaurus("term\nWireless\nRadio\n").created == 1


def test_a_file_that_names_a_renamed_successor_does_not_bring_the_old_label_back(db):
    table = "term,successor\nMarconigraphy,Wireless\nWireless,\n"
    add_thesaurus(table)
    terms.rename(term("Wireless"), "Radio", keep_old=False)
    assert add_thesaurus(table).implied == 0
    assert term("Marconigraphy").successor == term("Radio")
