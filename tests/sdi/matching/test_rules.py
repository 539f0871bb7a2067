import pytest
from django.contrib.auth.models import Group

from documents.importing import import_records
from documents.models import Document
from documents.records import Deletion
from documents.search.finding import search
from sdi.matching.arrivals import finish, match, match_arrivals
from sdi.matching.notifying import MatchSummary
from sdi.matching.retrospective import search_by_profile
from sdi.models import Arrival, Line, Notification
from sdi.profiles.lines import lines_of
from sdi.profiles.saving import save_profile
from tests.library import SOLVENTS, add_document, add_profile, add_thesaurus, notified

ANA = "ana@example.org"


@pytest.fixture(autouse=True)
def _thesaurus(db):
    add_thesaurus()


def accessions():
    return sorted(row[2] for row in notified())


def test_terms_coordinate_only_within_a_link():
    add_profile(ANA, {"Ketones": 3, "Oxidation": 3})
    add_document("1", "A:Acetone", "B:Oxidation")
    add_document("2", "A:Toxicity", "B:MEK", "B:Oxidation")
    match()
    assert notified() == {(ANA, "Main", "2", "B", 6)}


def test_a_line_counts_once_but_a_line_with_a_role_counts_beside_it():
    add_profile(ANA, {"Ketones": 3, "Ketones/8": 2, "Ketones/1": 9})
    add_document("1", "Acetone/08", "MEK/8")
    match()
    assert notified() == {(ANA, "Main", "1", "A", 5)}


def test_reasons_stay_as_they_stood():
    profile = add_profile(ANA, {"Toxicity": -1, "Ketones/8": 7})
    add_document("1", "Acetone/8", "Toxicity")
    match()
    save_profile(profile, [])
    assert list(map(str, Notification.objects.get().reasons)) == ["Ketones/8 +7", "Toxicity -1"]


def test_new_entries_reach_only_profiles_not_yet_notified():
    add_profile(ANA, {"Ketones": 5, "Oxidation": 4})
    add_profile(ANA, {"Oxidation": 5}, name="Other")
    add_document("1", "Acetone")
    match()
    add_document("1", "Acetone", "Oxidation")
    assert match().notifications == 1
    assert notified() == {(ANA, "Main", "1", "A", 5), (ANA, "Other", "1", "A", 5)}


def test_a_correction_a_new_profile_or_a_thesaurus_change_makes_nothing_new():
    add_document("1", "Oxidation")
    match()
    add_profile(ANA, {"Oxidation": 5, "Chemicals": 5})
    add_document("1", "Oxidation", title="Report 1, corrected")
    add_thesaurus(SOLVENTS.replace("Oxidation,,", "Oxidation,Chemicals,"))
    assert match().documents == 0
    assert not notified()


def test_an_archive_document_never_notifies():
    add_profile(ANA, {"Ketones": 5})
    add_document("1", "Oxidation", archive=True)
    add_document("1", "Acetone")
    match()
    assert not notified()


def test_a_heading_that_a_thesaurus_makes_known_posts_but_is_no_news():
    add_profile(ANA, {"Ketones": 5})
    add_document("1", "Zyxwone")
    assert match().notifications == 0
    add_thesaurus("term,post_on\nZyxwone,Ketones\n")
    assert len(search("Ketones")) == 1
    assert match().documents == 0


def test_a_withdrawn_record_that_comes_back_is_not_notified_twice():
    add_profile(ANA, {"Ketones": 5})
    add_document("1", "Acetone")
    match()
    add_document("2", "Acetone")
    import_records([Deletion("1"), Deletion("2")], "test")
    add_document("1", "Acetone")
    assert match().notifications == 0
    assert accessions() == ["1"]


def test_paused_profiles_and_inactive_readers_hear_nothing():
    add_profile(ANA, {"Ketones": 5}, active=False)
    gone = add_profile("bo@example.org", {"Ketones": 5}).reader
    gone.is_active = False
    gone.save()
    add_document("1", "Acetone")
    assert match().notifications == 0


def test_a_restricted_document_reaches_its_groups_and_librarians(reader, librarian):
    member = add_profile("bo@example.org", {"Ketones": 5}).reader
    outsider = add_profile(reader, {"Ketones": 5})
    add_profile(librarian, {"Ketones": 5})
    add_document("1", "Acetone", groups=["Patents"])
    member.groups.add(Group.objects.get(name="Patents"))
    reader.groups.add(Group.objects.create(name="Other"))
    match()
    assert {row[0] for row in notified()} == {member.email, librarian.email}
    assert len(search_by_profile(lines_of(outsider), 5, user=reader)) == 0
    assert len(search_by_profile(lines_of(outsider), 5, user=member)) == 1


def test_ranges_of_profiles_add_up_to_the_whole():
    profiles = [add_profile(f"r{n}@example.org", {"Ketones": 5 + n}) for n in range(4)]
    add_document("1", "Acetone")
    arrivals = list(Arrival.objects.waiting().values_list("id", flat=True))
    match_arrivals(arrivals, MatchSummary(), (profiles[3].pk, None))
    assert [row[4] for row in notified()] == [8]
    match_arrivals(arrivals, MatchSummary(), (None, profiles[3].pk))
    finish(arrivals)
    assert sorted(row[4] for row in notified()) == [5, 6, 7, 8]
    assert not Arrival.objects.waiting()


def test_a_document_indexed_again_during_a_match_stays_in_the_queue():
    add_document("1", "Acetone")
    arrivals = list(Arrival.objects.waiting().values_list("id", flat=True))
    add_document("1", "Oxidation")
    finish(arrivals)
    assert Arrival.objects.waiting().count() == 1


def test_a_broken_profile_or_document_stops_nothing_else():
    broken = add_profile("bo@example.org", {"Ketones": 5, "Toxicity": -9})
    Line.objects.filter(weight=-9).update(term=None)
    add_profile(ANA, {"Ketones": 5})
    for accession in "123":
        add_document(accession, "Acetone")
    Document.objects.filter(accession="2").update(circulation=7)
    match()
    broken.refresh_from_db()
    assert broken.fault == "a line has no term"
    assert accessions() == ["1", "3"]
    assert Arrival.objects.set_aside().get().document.accession == "2"


def test_words_authors_journals_and_projects_weigh_like_terms():
    weights = {"text:heat ageing": 4, "author:Okafor": 2, "project:p-17": 1, "journal:Tyres": -3}
    profile = add_profile(ANA, weights | {"Ketones": 1}, hit_level=4)
    add_document("1", title="Heat ageing of seals")
    add_document("2", title="Ageing without heat")
    add_document("3", "A:Toxicity", "B:Acetone", authors=["Okafor, N."], project="P-17")
    add_document("4", title="Heat ageing of treads", journal="TYRES")
    match()
    expected = {("1", "A", 4), ("3", "B", 4)}
    assert {row[2:] for row in notified()} == expected
    hits = search_by_profile(lines_of(profile), 4)[:]
    assert {(hit.document.accession, hit.link, hit.score) for hit in hits} == expected


def test_the_command_names_a_broken_document_and_tries_it_again(postie):
    add_profile(ANA, {"Ketones": 5})
    add_document("R-1", "Acetone")
    Document.objects.update(circulation=7)
    assert "Passed over: document R-1" in postie("match").err
    Document.objects.update(circulation=[])
    assert postie("match", "--json").json["notifications"] == 1


def test_a_range_of_profiles_sees_entries_and_lines_that_changed_since_the_last_range():
    def match_a_range():
        match_arrivals(Arrival.objects.values_list("id", flat=True), MatchSummary(), (0, None))
        return sorted(row[1] for row in notified())

    add_profile(ANA, {"Ketones": 5})
    add_document("1", "Toxicity")
    assert match_a_range() == []
    add_document("1", "Toxicity", "Acetone")
    assert match_a_range() == ["Main"]
    add_profile(ANA, {"Toxicity": 5}, name="Safety")
    assert match_a_range() == ["Main", "Safety"]
