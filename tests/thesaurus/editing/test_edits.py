import pytest

from common.errors import PostieError
from common.models import Job
from documents.models import Entry
from sdi.matching.arrivals import match
from sdi.models import Arrival
from tests.library import add_document, add_profile, add_thesaurus, notified, term
from tests.thesaurus.editing.state import (
    assert_postings_equal_a_rebuild,
    everything,
    found,
    weights,
)
from thesaurus.browsing.cluster import paths_to
from thesaurus.chemistry.substances import register_polymer, set_substance
from thesaurus.concepts import Use
from thesaurus.control.codes import Code
from thesaurus.control.rulebook import Kind
from thesaurus.control.rules import save_rule
from thesaurus.editing import terms
from thesaurus.editing.history import undo
from thesaurus.editing.naming import term_named
from thesaurus.editing.relations import move, relate, unrelate
from thesaurus.lookup import Lookup
from thesaurus.models import Edit
from thesaurus.vocabularies import order_vocabularies

MEK = "Methyl ethyl ketone"
NUMBERED = """\
term,tree_numbers
Diseases,C
Anatomy,A
Eye,A.1
Eye diseases,C.1|A.1.9
Squint,C.1.2
Esotropia,C.1.2.3
Infections,C.5
"""


def above(label):
    return {row.target.label for row in term(label).posts_on.all()}


def test_a_merge_leaves_one_entry_and_one_line_and_tells_the_owner(profile):
    save_rule(MEK, Kind.QUALIFIER, "uses", [next(iter(Code))])
    before = everything()
    outcome = terms.merge(term(MEK), term("Acetone"))

    assert (outcome.documents, outcome.profiles) == (2, 1)
    entries = Entry.objects.filter(term=term("Acetone")).order_by("document", "link")
    assert [(e.document.accession, e.link) for e in entries] == [("1", "A"), ("2", "A"), ("2", "B")]
    assert weights(profile) == {"Acetone": 7, "Toxicity": -2}
    assert term("Acetone").rules.get().label == "uses"
    assert {Lookup().find(label)[0].label for label in (MEK, "MEK")} == {"Acetone"}
    assert f"“{MEK}” is merged into “Acetone”" in Job.objects.get(kind="notice").arguments["text"]
    assert not Arrival.objects.exists()
    undo()
    assert everything() == before


def test_the_matcher_follows_a_merge(profile):
    add_document("4", "Oxidation")
    match()
    terms.merge(term(MEK), term("Oxidation"))
    add_document("5", "Oxidation")
    match()
    assert [hit[2] for hit in notified()] == ["5"]


def test_a_dry_run_says_the_same_and_stores_nothing(profile):
    before = everything()
    preview = terms.merge(term(MEK), term("Acetone"), dry_run=True)
    assert everything() == before
    assert not Edit.objects.exists()
    assert not Job.objects.filter(kind="notice").exists()
    done = terms.merge(term(MEK), term("Acetone"))
    assert preview.first_documents == done.first_documents
    assert preview.first_profiles == done.first_profiles


def test_an_undo_keeps_what_happened_since(profile):
    terms.retire(term("Toxicity"), term("Oxidation"))
    add_document("4", "Toxicity")
    add_document("5", "Oxidation")
    add_document("3", "Acetone")
    profile.lines.filter(term=term("Oxidation")).update(weight=-5)
    undo()
    assert [e.document.accession for e in term("Toxicity").entries.all()] == ["4"]
    assert weights(profile)["Toxicity"] == -5
    assert_postings_equal_a_rebuild()


def test_a_rename_resolves_headings_without_making_them_news(profile):
    terms.rename(term(MEK), "Butanone")
    assert found("Butanone") == found(MEK) == 3
    assert not Arrival.objects.exists()
    undo()
    assert Entry.objects.get(typed="Butanone").term is None


def test_a_retired_term_keeps_its_documents_and_its_narrower_terms_move_up(profile):
    add_document("4", "Ketones")
    terms.retire(term("Ketones"))
    assert above(MEK) == {"Chemicals"}
    assert (found("Ketones"), found("Chemicals")) == (1, 3)
    assert add_document("5", "Ketones").entries.get().term is None


def test_a_move_tells_those_who_gain_and_lose(profile):
    add_profile("bo@example.org", {"Ketones": 5, "Solvents": 1})
    outcome = move(term(MEK), [term("Solvents")])
    (touched,) = outcome.first_profiles
    assert touched.effect == f"“Ketones” no longer covers “{MEK}”. “Solvents” now covers “{MEK}”."
    assert outcome.documents == 2


def test_edits_under_tree_numbers_take_the_whole_branch(db):
    add_thesaurus(NUMBERED)
    before = everything()
    move(term("Squint"), [term("Infections")])
    assert above("Esotropia") == {"Squint", "Infections", "Diseases"}
    paths = [[step.label for step in path] for path in paths_to(term("Esotropia"))]
    assert paths == [["Diseases", "Infections", "Squint"]]
    undo()
    terms.merge(term("Squint"), term("Diseases"))
    assert above("Esotropia") == {"Eye diseases", "Diseases"}
    assert term("Esotropia").relations.get().other.label == "Eye diseases"
    undo()
    with pytest.raises(PostieError, match="cycle"):
        terms.merge(term("Diseases"), term("Squint"))
    assert everything() == before


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda: move(term("Chemicals"), [term("Acetone")]), "cycle"),
        (lambda: relate(term("Flammables"), Use.GHOST_POST_ON, "Acetone"), "cycle"),
        (lambda: terms.merge(term("Acetone"), term("Acetone")), "its own place"),
        (lambda: terms.rename(term("Acetone"), "ketones"), "merge them"),
        (lambda: terms.delete_term(term("Oxidation")), "has entries"),
        (lambda: terms.delete_term(term("Chemicals")), "has narrower terms"),
        (lambda: relate(term("Acetone"), Use.SEEN_FROM, "Toxicity"), "is a term"),
        (lambda: term_named("MEK"), "is a synonym of"),
        (undo, "no edit to undo"),
    ],
)
def test_a_refusal_changes_nothing(profile, edit, message):
    before = everything()
    with pytest.raises(PostieError, match=message):
        edit()
    assert everything() == before


def test_an_edit_waits_only_for_those_that_build_on_it(profile):
    added = terms.add_term("Heat", broader=[term("Chemicals")]).edit
    sibling = terms.add_term("Light", broader=[term("Chemicals")]).edit
    renamed = terms.rename(term("Heat"), "Warmth").edit
    with pytest.raises(PostieError, match=f"Edit {renamed} builds on"):
        undo(added)
    undo(sibling)
    undo(renamed)
    add_document("4", "Heat")
    with pytest.raises(PostieError, match="has entries by now"):
        undo(added)


def test_undoing_a_merge_of_monomers_restores_their_polymers(profile):
    set_substance(MEK, "78-93-3", "C4H8O")
    register_polymer("Resin A", [MEK])
    add_document("4", "Resin A")
    before = everything()
    with pytest.raises(PostieError, match="follows"):
        terms.rename(term(f"Polymers of {MEK}"), "Resins")
    with pytest.raises(PostieError, match="register of polymers"):
        unrelate(term("Resin A"), Use.POST_ON, f"Polymers of {MEK}")
    terms.merge(term(MEK), term("Acetone"))
    assert term("Resin A").substance.monomers == ["Acetone"]
    assert term("Acetone").substance.registry_number == "78-93-3"
    assert found("Polymers of Acetone") == 1
    undo()
    assert everything() == before


def test_the_order_of_vocabularies_settles_a_shared_label(profile):
    add_thesaurus("term\nAcetone\n", vocabulary="house")
    with pytest.raises(PostieError, match=r"Write #\d+ for “Acetone” in main; #\d+ .* house"):
        term_named("Acetone")
    assert found("Acetone") == 2
    order_vocabularies(["house"])
    assert found("Acetone") == 0


def test_a_notice_does_not_give_a_ghost_relation_away(profile):
    add_profile("bo@example.org", {"Flammables": 5})
    (touched,) = relate(term(MEK), Use.GHOST_POST_ON, "Flammables").first_profiles
    assert touched.effect == "“Flammables” now covers some documents indexed with other terms."
    assert relate(term(MEK), Use.POST_ON, "Flammables").profiles == 0
