import re
from html import unescape

from tests.library import add_thesaurus
from thesaurus.control.pipeline import HeadingControl
from thesaurus.models import HeadingRule, Term


def diagnostics(heading):
    return HeadingControl().check(heading).diagnostics


def test_an_export_imports_unchanged_and_can_replace_the_lists(cas, postie, write):
    exported = postie("headings", "rules", "export", "--format", "csv").out
    again = postie("headings", "rules", "import", write("all.csv", exported), "--json").json
    assert again["unchanged"] == again["read"] == HeadingRule.objects.count()
    one = write("one.csv", "CTH,UDO\nBrain,1G\n")
    assert postie("headings", "rules", "import", one, "--replace", "--json").json["updated"] == 1
    assert (diagnostics("Brain"), diagnostics("Amines")) == (("GENERAL HEADING",), ())


def test_bad_rows_are_named_and_replace_nothing(cas, postie, write):
    table = write("bad.csv", "term,homograph,codes\nNone such,,1G\nEgg,,7Z\n,plant,\nEgg,,1G\n")
    before = HeadingRule.objects.count()
    assert postie("headings", "rules", "import", table, "--replace").status == 1
    assert HeadingRule.objects.count() == before
    ran = postie("headings", "rules", "import", table, "--json")
    assert (ran.json["created"], ran.json["rejected"]) == (1, 3)
    assert "line 2: “None such” is not in the thesaurus" in ran.err
    assert "line 3: “7z” is not a control code" in ran.err


def test_editing_on_the_web(client, librarian):
    add_thesaurus()
    client.force_login(librarian)
    client.post("/headings/lists/", {"term": "MEK", "kind": "term", "codes": ["see-note"]})
    assert diagnostics("MEK") == ("SEE INDEX GUIDE NOTE",)
    assert "see-note" in client.get("/headings/lists/?q=ethyl").text
    address = f"/headings/lists/{HeadingRule.objects.get().pk}/"
    assert "checked" in client.get(address).text
    client.post(address, {"codes": ["general-heading"]})
    assert diagnostics("MEK") == ("GENERAL HEADING",)
    client.post(address, {"delete": "1"})
    assert diagnostics("MEK") == ()
    assert (
        "not in the thesaurus"
        in client.post("/headings/lists/", {"term": "X", "kind": "term"}).text
    )


def test_editing_through_the_api_is_for_librarians(client, librarian, reader):
    add_thesaurus()
    rules, json = "/api/v1/headings/rules/", "application/json"
    rule = {"term": "Acetone", "applies_to": "term", "codes": ["needs-qualifier"]}
    client.force_login(reader)
    assert client.post(rules, rule, json).status_code == 403
    assert client.get("/headings/lists/").status_code == 403
    client.force_login(librarian)
    made = client.post(rules, rule, json).json()
    assert made["term"] == "Acetone"
    assert diagnostics("Acetone") == ("MISSING FRAGMENTATION",)
    client.patch(f"{rules}{made['id']}/", {"codes": ["taxonomic"]}, json)
    assert client.get(rules).json()["results"][0]["codes"] == ["taxonomic"]
    assert client.delete(f"{rules}{made['id']}/").status_code == 204
    assert not HeadingRule.objects.exists()


def test_a_dry_run_counts_what_replacing_would_remove(postie, write):
    postie("headings", "rules", "import", write("old.csv", "qualifier\nuses\nanalysis\n"))
    command = ("headings", "rules", "import", write("new.csv", "qualifier\nUses\nreactions\n"))
    foretold = postie(*command, "--replace", "--dry-run", "--json").json
    assert (foretold["created"], foretold["updated"], foretold["deleted"]) == (1, 1, 1)
    assert {rule.label for rule in HeadingRule.objects.all()} == {"uses", "analysis"}
    assert postie(*command, "--replace", "--json").json == foretold
    assert {rule.label for rule in HeadingRule.objects.all()} == {"Uses", "reactions"}


def test_namesakes_each_keep_their_own_codes(client, librarian, postie, write):
    for vocabulary in ("planets", "metals"):
        add_thesaurus("term\nMercury\n", vocabulary=vocabulary)
    client.force_login(librarian)
    codes = dict(zip(Term.objects.order_by("pk"), (["see-note"], ["taxonomic"]), strict=True))
    for term, own in codes.items():
        menu = client.get(term.get_absolute_url()).text
        address = unescape(re.search(r'href="([^"]*)">Control codes', menu)[1])
        shown = client.get(address).context
        assert not shown["page"].object_list
        client.post(address, {"term": shown["form"]["term"].value(), "kind": "term", "codes": own})
    assert {rule.term: rule.codes for rule in HeadingRule.objects.all()} == codes
    exported = write("all.csv", postie("headings", "rules", "export", "--format", "csv").out)
    assert postie("headings", "rules", "import", exported, "--json").json["unchanged"] == 2
