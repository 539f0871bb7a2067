import pytest
from django.contrib.auth.models import Group
from django.urls import reverse

from common.accounts.addresses import read_people
from common.errors import PostieError
from common.models import User
from config.admin import site
from tests.library import add_document, add_profile, add_thesaurus


@pytest.fixture
def lee(client, librarian):
    client.force_login(librarian)
    return client


def test_people_are_read_as_they_are_pasted():
    pasted = (
        '"Silva, Ana" <Ana@example.org>; Bo <bo@example.org>\r\n\n'
        "cy@example.org\tCy O'Hara\nDi Wu,d.o'wu@example.org\ned@example.org, fay@example.org"
    )
    assert read_people(pasted) == {
        "ana@example.org": "Silva, Ana",
        "bo@example.org": "Bo",
        "cy@example.org": "Cy O'Hara",
        "d.o'wu@example.org": "Di Wu",
        "ed@example.org": "",
        "fay@example.org": "",
    }
    with pytest.raises(PostieError, match="no email address in “Gus”"):
        read_people("Gus")


def test_invited_readers_get_groups_starters_and_mail(lee, librarian, mailoutbox):
    add_thesaurus()
    starter = add_profile(librarian, {"Acetone": 5}, starter=True)
    legal = Group.objects.create(name="Legal")
    asked = {"groups": legal.pk, "starters": starter.pk, "send": "on"}
    lee.post("/readers/invite/", {"people": "bo@example.org\nnobody", **asked})
    assert User.objects.count() == 1
    lee.post("/readers/invite/", {"people": "Bo <bo@example.org>", **asked})
    bo = legal.members.get()
    assert (bo.name, bo.profiles.get().starter, len(mailoutbox)) == ("Bo", False, 1)
    assert "bo@example.org" in lee.get("/readers/", {"group": legal.pk, "q": "BO"}).text
    assert "Acetone" in lee.get(f"/readers/{bo.pk}/").text
    assert "Main" in lee.get("/readers/starters/").text


def test_a_group_takes_known_readers_only(lee, reader):
    refused = lee.post("/readers/groups/", {"name": "Legal", "members": "zed@example.org"})
    assert "Invite these people first: zed@example.org" in refused.text
    lee.post("/readers/groups/", {"name": "Legal", "members": reader.email})
    group = reader.groups.get()
    assert reader.email in lee.get(f"/readers/groups/{group.pk}/").text
    lee.post(f"/readers/groups/{group.pk}/delete/")
    assert not Group.objects.exists()


def test_the_last_librarian_cannot_step_down(lee, librarian):
    page = lee.post(f"/readers/{librarian.pk}/", {"email": librarian.email, "is_active": "on"})
    assert "only librarian" in page.text
    assert User.objects.get().is_librarian


def test_the_admin_shows_rows_and_changes_none(lee, librarian):
    add_thesaurus()
    add_profile(librarian, {"Acetone": 5})
    document = add_document("1", "Acetone")
    for model in site._registry:
        url = reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_changelist")
        assert lee.get(url, {"q": "a"}).status_code == 200
    assert lee.get(f"/admin/documents/document/{document.pk}/change/").status_code == 200
    assert lee.post(f"/admin/documents/document/{document.pk}/delete/").status_code == 403


def test_a_group_gets_no_twin_in_another_case(lee):
    Group.objects.create(name="Équipe")
    assert "already a group" in lee.post("/readers/groups/", {"name": "équipe"}).text


@pytest.mark.parametrize(("answers", "tried"), [("-+-+-+", 6), ("+---++", 4)])
def test_invitations_stop_only_after_failures_in_a_row(lee, monkeypatch, answers, tried):
    asked = []

    def invite(person):
        asked.append(person)
        return answers[len(asked) - 1] == "+"

    monkeypatch.setattr("common.accounts.welcoming.invite", invite)
    people = "\n".join(f"r{n}@example.org" for n in range(len(answers)))
    lee.post("/readers/invite/", {"people": people, "send": "on"})
    assert len(asked) == tried
