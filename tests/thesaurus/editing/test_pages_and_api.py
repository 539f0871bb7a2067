import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from documents.models import Role
from tests.library import add_document, add_profile, add_thesaurus, term
from tests.thesaurus.editing.state import weights
from thesaurus.models import Edit, Section, Vocabulary


def text(response):
    assert response.status_code == 200
    return response.content.decode()


def post(client, path, **body):
    return client.post(f"/api/v1/{path}", body, content_type="application/json")


def test_a_reader_sees_no_ghost_no_hidden_variant_and_no_restricted_count(
    client, profile, librarian
):
    add_document("4", "Acetone/1", groups=["board"])
    pk = term("Acetone").pk
    paths = (f"/terms/{pk}/", f"/api/v1/terms/{pk}/")
    for user, privileged in ((profile.reader, False), (librarian, True)):
        client.force_login(user)
        for page in map(text, map(client.get, paths)):
            assert "Dimethyl ketone" in page
            for secret in ("Flammables", "Acetoen", "raw material"):
                assert (secret in page) == privileged
        assert ("Report 4" in text(client.get(paths[0]))) == privileged
        assert client.get(paths[1]).json()["documents"] == 2 + privileged
        tree = client.get("/thesaurus/tree/", {"parent": term("Ketones").pk})
        assert tree.context["terms"][0] == (term("Acetone"), 2 + privileged)


def test_the_alphabet_leads_from_synonyms_to_terms(client, profile):
    client.force_login(profile.reader)

    def listed(**query):
        names = client.get("/thesaurus/", query).context["names"]
        return [(name.label, name.preferred) for name, _ in names]

    assert listed(letter="M") == [("MEK", "Methyl ethyl ketone"), ("Methyl ethyl ketone", "")]
    assert listed(letter="A") == [("Acetone", "")]
    assert listed(q="KETONE dim") == [("Dimethyl ketone", "Acetone")]
    assert "Did you mean" in text(client.get("/thesaurus/", {"q": "Oxidasion"}))


def test_no_page_asks_more_of_the_database_as_it_grows(client, profile, librarian):
    client.force_login(librarian)
    pk = term("Ketones").pk
    paths = ["/thesaurus/", "/thesaurus/tree/", "/thesaurus/history/", "/thesaurus/check/"]
    paths += [f"/terms/{pk}/", f"/terms/{pk}/edit/", "/api/v1/terms/", f"/api/v1/terms/{pk}/"]

    def counts(first):
        add_thesaurus(f"term,post_on,related\nK{first},Ketones,\nR{first},,Ketones\n")
        add_document(f"d{first}", f"K{first}/{first}")
        add_profile(f"r{first}@example.org", {f"K{first}": 3})
        post(client, f"terms/{pk}/relate/", use="seen_from", other=f"S{first}")
        for path in paths:
            with CaptureQueriesContext(connection) as queries:
                text(client.get(path))
            yield len(queries)

    assert list(counts(1)) == list(counts(2))


def test_a_merge_on_the_web_is_previewed_confirmed_and_undone(client, profile, librarian):
    client.force_login(librarian)
    path = f"/terms/{term('Acetone').pk}/merge/"
    assert "Try “Ketones”" in text(client.post(path, {"into": "Ketoens"}))
    preview = text(client.post(path, {"into": "Ketones"}))
    assert "Report 1" in preview
    assert "ana@example.org" in preview
    assert "Acetone" in weights(profile)
    done = client.post(path, {"into": "Ketones", "confirm": ""})
    assert done.url == term("Ketones").get_absolute_url()
    edit = Edit.objects.get(made_by=librarian)
    assert "Confirm" in text(client.post(f"{edit.get_absolute_url()}undo/"))
    assert "Acetone" not in weights(profile)
    client.post(f"{edit.get_absolute_url()}undo/", {"confirm": ""})
    assert "Acetone" in weights(profile)
    assert "Undone on" in text(client.get(edit.get_absolute_url()))


def test_a_term_is_added_and_edited_on_the_web(client, profile, librarian):
    client.force_login(librarian)
    label = "<b>Heat</b>"
    editor = client.post("/terms/new/", {"label": label, "broader": "Ketones|Solvents"}).url
    client.post(editor, {"scope_note": "Warmth.", "section": 2, "identifiers": "H1\r\nH2"})
    path = f"/terms/{term(label).pk}/relations/"
    client.post(path, {"use": "hidden", "other": "Heet"})
    client.post(path, {"use": "post_on", "other": "Solvents", "remove": "True", "confirm": ""})
    assert "cycle" in text(client.post(path, {"use": "generic_to", "other": "Chemicals"}))
    card = client.get(f"/api/v1/terms/{term(label).pk}/").json()
    assert (card["section"], card["identifiers"]) == (2, ["H1", "H2"])
    assert [(r["use"], r["label"]) for r in card["relations"]] == [
        ("post_on", "Ketones"),
        ("hidden", "Heet"),
    ]
    for page in (editor, term(label).get_absolute_url(), "/thesaurus/history/"):
        assert label not in text(client.get(page))


def test_the_api_edits_and_undoes(client, profile, librarian):
    client.force_login(librarian)
    made = post(client, "terms/", label="Heat", broader=[term("Ketones").pk])
    assert [step["label"] for step in made.json()["paths"][0]] == ["Chemicals", "Ketones"]
    heat, acetone = f"terms/{made.json()['id']}/", f"terms/{term('Acetone').pk}/"
    assert post(client, f"{heat}move/", to=[]).json()["description"].endswith("to the top")
    assert "into" in post(client, f"{acetone}merge/", into="Nothing").json()["fields"]
    dry = post(client, f"{acetone}retire/", successor="Heat", dry_run=True).json()
    assert (dry["edit"], dry["documents"], dry["profiles"]) == (None, 2, 1)
    edit = post(client, f"{acetone}merge/", into="Heat").json()["edit"]
    assert client.get("/api/v1/terms/?name=Acetone").json()["results"][0]["label"] == "Heat"
    assert client.delete(f"/api/v1/{heat}").status_code == 400
    assert post(client, f"thesaurus/history/{edit}/undo/").status_code == 200
    undone = client.get("/api/v1/thesaurus/history/?undone=true").json()["results"]
    assert [(row["id"], row["undone_by"]) for row in undone] == [(edit, librarian.email)]
    assert client.delete(f"/api/v1/{heat}").status_code == 204


@pytest.mark.parametrize("path", ["/terms/{}/retire/", "/api/v1/terms/{}/retire/"])
def test_a_reader_cannot_edit(client, profile, path):
    client.force_login(profile.reader)
    assert client.post(path.format(term("Acetone").pk), {"confirm": ""}).status_code == 403


def test_sections_roles_and_the_order_of_vocabularies(client, profile, librarian):
    client.force_login(librarian)
    add_thesaurus("term\nHeat\n", vocabulary="house")
    client.post("/thesaurus/vocabularies/", {"raise": "house"})
    assert Vocabulary.objects.first().name == "house"
    assert post(client, "vocabularies/order/", names=["main"]).json()["results"][0]["terms"] == 8

    client.post("/thesaurus/sections/", {"name": "equipment"})
    assert Section.objects.last().number == 7
    assert post(client, "sections/", name="Equipment").status_code == 400
    assert [client.delete(f"/api/v1/sections/{n}/").status_code for n in (1, 7)] == [400, 204]

    assert post(client, "roles/", code="08").status_code == 400
    client.post("/thesaurus/roles/", {"code": "011", "meaning": "catalyst"})
    assert add_document("4", "Acetone/catalyst").entries.get().role.code == "11"
    roles = dict(Role.objects.values_list("code", "pk"))
    statuses = [client.delete(f"/api/v1/roles/{roles[c]}/").status_code for c in ("11", "10")]
    assert statuses == [400, 204]
    assert b"Heat" in client.get("/thesaurus/export/?vocabulary=house").getvalue()


@pytest.mark.parametrize("page", ["roles", "sections", "vocabularies"])
def test_the_lists_refuse_other_methods(client, librarian, page):
    client.force_login(librarian)
    assert client.delete(f"/thesaurus/{page}/").status_code == 405
