import io

from django.contrib.auth.models import Group

from common.models import User


def test_adding_again_promotes_and_never_demotes(postie):
    assert postie("users", "add", "Ana@Example.org", "--name", "Ana").status == 0
    postie("users", "add", "ana@example.org", "--librarian", "--group", "Legal")
    postie("users", "add", "ana@example.org")
    listed = postie("users", "list", "--format", "csv").out.splitlines()
    assert listed[1:] == ["ana@example.org,Ana,True,True,Legal,"]


def test_the_token_stays_until_it_is_renewed(postie, reader, client):
    token = postie("users", "token", reader.email).out.strip()
    assert postie("users", "token", reader.email).out.strip() == token
    answer = client.get("/api/v1/completions/", headers={"Authorization": f"Token {token}"})
    assert answer.status_code == 200
    assert postie("users", "token", reader.email, "--renew").out.strip() != token


def test_a_password_comes_from_standard_input(postie, reader, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("short\ndual dictionary\n"))
    assert "too short" in postie("users", "password", reader.email).err
    assert postie("users", "password", reader.email).status == 0
    assert User.objects.get().check_password("dual dictionary")


def test_a_bad_address_is_named(postie):
    assert "'ana' is not an email address" in postie("users", "add", "ana").err
    assert postie("users", "token", "ana@example.org").status == 1


def test_deleting(postie, reader):
    assert postie("users", "delete", reader.email, "--yes").status == 0
    assert not User.objects.exists()


def test_an_account_is_changed_but_the_last_librarian_stays(postie, librarian):
    postie("users", "add", "bo@example.org", "--group", "Patents", "--group", "Legal")
    change = ("--email", "Ben@example.org", "--inactive", "--leave", "patents")
    assert postie("users", "change", "bo@example.org", *change).status == 0
    listed = postie("users", "list", "--format", "csv").out
    assert "ben@example.org,,False,False,Legal" in listed
    assert "not in" in postie("users", "change", "ben@example.org", "--leave", "Patents").err
    assert "only librarian" in postie("users", "change", librarian.email, "--reader").err


def test_a_group_is_joined_whatever_the_case_of_its_accents(postie):
    postie("users", "add", "ana@example.org", "--group", "Équipe")
    postie("users", "add", "bo@example.org", "--group", "équipe")
    assert Group.objects.get().members.count() == 2


def test_a_reader_imported_with_an_unusable_address_can_be_deactivated(postie, write):
    table = write("p.csv", "email,term,kind\nana..silva@example.org,resins,text\n")
    postie("profiles", "import", table)
    assert postie("users", "change", "ana..silva@example.org", "--inactive").status == 0
    assert postie("users", "change", "ana..silva@example.org", "--email", "ana").status == 1
