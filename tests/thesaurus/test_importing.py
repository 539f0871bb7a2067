import pytest

from common.errors import PostieError
from documents.models import Role
from tests.library import SOLVENTS, add_thesaurus, term
from thesaurus.changes import changing
from thesaurus.concepts import UseCode
from thesaurus.exporting import export_thesaurus
from thesaurus.lookup import Lookup
from thesaurus.models import PostOn, Relation, Section, Synonym, Term

pytestmark = pytest.mark.django_db

TREES = """\
id,term,tree_numbers
D000001,Eye Diseases,C11
D000002,Nerve Diseases,C10
D000003,Motility Disorders,C11.1|C10.5
D000004,Strabismus,C11.1.7
"""


def above(label):
    return sorted(PostOn.objects.filter(term__label=label).values_list("target__label", flat=True))


def found(label, identifier=""):
    return [match.label for match in Lookup().find(label, identifier)]


def test_posting_is_transitive_through_post_on_and_ghosts():
    add_thesaurus()
    assert above("Acetone") == ["Chemicals", "Flammables", "Ketones", "Solvents"]
    assert [row.target.label for row in PostOn.objects.filter(ghost=True)] == ["Flammables"]


def test_tree_numbers_post_on_their_own_prefixes_only():
    add_thesaurus(TREES)
    assert above("Strabismus") == ["Eye Diseases", "Motility Disorders"]
    assert Role.objects.filter(code="drug therapy").exists()


def test_a_librarians_relations_extend_the_tree_and_outlive_a_new_edition():
    add_thesaurus(TREES, vocabulary="MeSH")
    add_thesaurus("term,post_on\nSquint study,Strabismus\nOur topics,\n", vocabulary="house")
    with changing():
        Relation.objects.create(
            term=term("Eye Diseases"), code=UseCode.POST_ON, other=term("Our topics")
        )
        Synonym.objects.create(term=term("Strabismus"), label="Squint", local=True)
    add_thesaurus(
        TREES.replace("tree_numbers", "tree_numbers,post_on,seen_from"), vocabulary="MeSH"
    )
    expected = ["Eye Diseases", "Motility Disorders", "Our topics", "Strabismus"]
    assert above("Squint study") == expected
    assert found("squint") == ["Strabismus"]


def test_importing_again_changes_nothing():
    add_thesaurus()
    summary = add_thesaurus()
    assert (summary.read, summary.unchanged, summary.created, summary.updated) == (8, 8, 0, 0)


def test_a_changed_file_updates_in_place():
    add_thesaurus()
    before = term("Acetone").pk
    summary = add_thesaurus(SOLVENTS.replace("Ketones|Solvents,Flammables,Dimethyl ketone", ",,"))
    assert (summary.updated, term("Acetone").pk) == (1, before)
    assert above("Acetone") == []
    assert found("Dimethyl ketone") == []


def test_a_file_without_a_column_leaves_that_as_it_was():
    add_thesaurus()
    add_thesaurus("term,scope_note\nAcetone,The simplest ketone.\n")
    assert term("Acetone").scope_note == "The simplest ketone."
    assert "Ketones" in above("Acetone")
    assert found("Acetoen") == ["Acetone"]


def test_a_renamed_term_keeps_its_identity_and_answers_to_its_old_name():
    add_thesaurus(TREES)
    before = term("Strabismus").pk
    add_thesaurus(TREES.replace("Strabismus", "Heterotropia"))
    assert term("Heterotropia").pk == before
    assert found("Strabismus") == ["Heterotropia"]


def test_another_thesaurus_with_the_same_ids_is_refused():
    add_thesaurus("id,term\n" + "".join(f"{n},Apple {n}\n" for n in range(30)))
    with pytest.raises(PostieError, match="another thesaurus"):
        add_thesaurus("id,term\n" + "".join(f"{n},Pear {n}\n" for n in range(30)))
    assert not Term.objects.filter(label__startswith="Pear").exists()


def test_one_fact_is_stored_once():
    add_thesaurus("term,broader,narrower,related\nA,B,,C\nB,,A,\nC,,,A\n")
    assert Relation.objects.count() == 2


def test_a_cycle_loads_and_is_reported():
    summary = add_thesaurus("term,post_on\nA,B\nB,C\nC,A\nD,A\n")
    assert "cycle: A; B; C" in str(summary.warnings[0])
    assert (above("A"), above("D")) == (["B", "C"], ["A", "B", "C"])


def test_a_term_only_named_in_a_relation_is_made_but_not_counted_as_read():
    summary = add_thesaurus("term,post_on\nAcetone,Ketones\n")
    assert (summary.read, summary.created, summary.implied) == (1, 1, 1)


def test_sections_by_number_name_or_new():
    add_thesaurus("term,section\nA,2\nB,Personnel\nC,Equipment\nD,\n")
    assert [term(label).section_id for label in "ABCD"] == [2, 3, 7, 1]
    assert Section.objects.get(number=7).name == "Equipment"


def test_section_0_gets_the_next_free_number():
    for _ in range(2):
        add_thesaurus("term,section\nA,0\nB,0 Generalities\n")
        assert [str(term(label).section) for label in "AB"] == ["7 section 0", "8 Generalities"]


def test_the_name_of_a_vocabulary_ignores_case_in_any_alphabet(client, reader):
    add_thesaurus("term\nHeat\n", vocabulary="Économie")
    assert add_thesaurus("term\nHeat\n", vocabulary="économie").created == 0
    assert "Heat" in "".join(export_thesaurus("csv", "éCONOMIE"))
    client.force_login(reader)
    found = [client.get("/api/v1/terms/", {"vocabulary": name}) for name in ("économie", "other")]
    assert [answer.json()["count"] for answer in found] == [1, 0]


def test_a_dry_run_stores_nothing():
    assert add_thesaurus(dry_run=True).created == 8
    assert not Term.objects.exists()


def test_an_export_imports_back_unchanged():
    add_thesaurus()
    add_thesaurus(TREES)
    exported = "".join(export_thesaurus("csv"))
    assert add_thesaurus(exported).unchanged == 12
    Term.objects.all().delete()
    add_thesaurus(exported)
    assert "".join(export_thesaurus("csv")) == exported


def test_lookup_order():
    add_thesaurus("id,term,seen_from\n1,AIDS,\n2,Aids,\n3,Tools,Aids|Gear\n4,Cogs,Gear\n")
    assert found("Aids") == ["Aids"]
    assert found("aids") == ["AIDS", "Aids"]
    assert found("Aids", "4") == ["Cogs"]
    assert found(" TOOLS ", "unknown") == ["Tools"]
    assert found("Gear") == ["Tools", "Cogs"]


def test_precedence_settles_a_shared_label():
    add_thesaurus("term\nSeals\n", vocabulary="house")
    add_thesaurus("term\nSeals\n", vocabulary="zoology")
    [match] = Lookup().find("seals")
    assert Term.objects.get(pk=match.term_id).vocabulary.name == "house"


def test_a_retired_term_leads_to_its_successor():
    add_thesaurus()
    Term.objects.filter(label="Flammables").update(retired=True, successor=term("Solvents"))
    assert found("Flammables") == ["Solvents"]
