import json

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from common.errors import PostieError
from documents.cataloguing.listing import documents_named
from documents.duplicates.deciding import join, separate
from documents.duplicates.grouping import regroup_all
from documents.duplicates.listing import doubtful_pairs, groups, work_ids
from documents.duplicates.signals import works_split
from documents.importing import import_records
from documents.models import Document, DocumentPair, WorkKey
from documents.storing.editing import withdraw_document
from tests.library import add_document, record

pytestmark = pytest.mark.django_db

PAPER = {
    "title": "Heat ageing of nitrile rubber seals in hydraulic fluids",
    "authors": ["Berg, Anna"],
    "date": "2019",
    "journal": "Elastomer Testing",
    "volume": "12",
    "pages": "101-109",
}
ELSEWHERE = {"journal": "Sealing Today", "volume": "4", "pages": "S17"}


def add(accession, **changes):
    return add_document(accession, **(PAPER | changes))


def grouped():
    return ["".join(d.accession for d in group) for group in groups(work_ids())]


def doubts():
    return [pair.first.accession + pair.second.accession for pair in doubtful_pairs()]


def test_records_are_grouped_within_a_batch_and_across_imports():
    summary = import_records([record("a", **PAPER), record("b", **PAPER), record("x")], "one")
    assert (summary.created, summary.duplicates) == (3, 1)
    add("c", pmid="7")
    works = dict(Document.objects.values_list("accession", "work__accession"))
    assert works == {"a": None, "b": "a", "c": "a", "x": None}


def test_a_corrected_record_leaves_or_enters_its_work():
    for accession in "abc":
        add(accession)
    add("a", title="Cracking of hoses in ozone", authors=["Roe, Jo"])
    assert grouped() == ["bc"]
    assert Document.objects.get(accession="b").work is None
    add("a")
    assert grouped() == ["abc"]


def test_a_later_record_can_show_two_works_to_be_one():
    add_document("a", title="Alterung von Dichtungen", pmid="7")
    add("b")
    assert grouped() == []
    add("c", pmid="7")
    assert grouped() == ["abc"]


def test_a_split_outlasts_imports_and_regrouping():
    for accession in "abc":
        add(accession)
    separate(documents_named("a"))
    add("a", issue="3")
    add("d")
    regroup_all()
    assert [group.replace("d", "") for group in grouped() if group != "ad"] == ["bc"]
    assert doubts() == []


def test_a_join_outlasts_imports_and_undoes_a_split():
    add("a")
    add_document("b", title="Something else")
    join(documents_named("ab"))
    add_document("b", title="Something else again")
    regroup_all()
    assert grouped() == ["ab"]
    separate(documents_named("b"))
    assert grouped() == []
    join(documents_named("ba"))
    assert grouped() == ["ab"]


def test_a_decision_is_stored_once_for_each_pair():
    a, b = add("a"), add("b")
    c = add_document("c", title="Something else")
    join([a, b])
    join([b, c])
    pairs = DocumentPair.objects.values_list("first", "second")
    assert sorted(pairs) == [(a.pk, b.pk), (b.pk, c.pk)]


def test_only_a_real_split_is_announced():
    ids = [add(accession).pk for accession in "abc"]
    heard = []

    def listen(ids, **_):
        heard.append(ids)

    works_split.connect(listen)
    add("b", issue="3")
    separate(documents_named("b"))
    works_split.disconnect(listen)
    assert heard == [ids]


def test_different_pmids_cannot_be_joined():
    add("a", pmid="1")
    add("b", pmid="2")
    with pytest.raises(PostieError, match="different PMIDs"):
        join(documents_named("ab"))


def test_a_doubt_is_asked_once():
    add("a")
    add("b", **ELSEWHERE)
    assert (grouped(), doubts()) == ([], ["ab"])
    separate(documents_named("ab"))
    add("b", issue="2", **ELSEWHERE)
    add("c")
    assert (grouped(), doubts()) == (["ac"], [])


def test_a_withdrawn_record_is_not_listed_but_still_names_its_work():
    first, second = add("a"), add("b")
    withdraw_document(first.pk)
    assert grouped() == []
    assert Document.objects.get(pk=second.pk).work_id == first.pk


def test_regrouping_files_documents_that_have_no_keys():
    add("a")
    WorkKey.objects.all().delete()
    add("b")
    assert grouped() == []
    regroup_all()
    assert grouped() == ["ab"]


def test_queries_do_not_grow_with_the_batch():
    def queries(prefix, count):
        titles = [f"{PAPER['title']} {prefix}{n}" for n in range(count)] * 2
        batch = [record(f"{prefix}-{n}", **(PAPER | {"title": t})) for n, t in enumerate(titles)]
        with CaptureQueriesContext(connection) as captured:
            assert import_records(batch, "test").duplicates == count
        return len(captured)

    queries("1", 1)
    assert queries("2", 3) == queries("3", 12)


def test_commands(postie):
    add("a")
    add("b")
    add("c", **ELSEWHERE)

    def listed(*options):
        lines = postie("documents", "duplicates", "--format", "jsonl", *options).out.splitlines()
        return [json.loads(line) for line in lines]

    assert listed() == [{"accessions": ["a", "b"]}]
    assert "c" in listed("--doubtful")[0]["accessions"]
    assert postie("documents", "join", "a", "c").out == "One work: a, b, c\n"
    assert postie("documents", "split", "b").status == 0
    assert listed("--regroup") == [{"accessions": ["a", "c"]}]
    assert "a|c" in postie("documents", "duplicates").out
    assert "no document with the accession “z”" in postie("documents", "split", "z").err


def test_pages(client, librarian):
    add("a", title=f"<b>{PAPER['title']}")
    add("b", title=f"<b>{PAPER['title']}", **ELSEWHERE)
    client.force_login(librarian)
    page = client.get("/duplicates/").text
    assert "<mark>Sealing Today</mark>" in page
    assert "&lt;b&gt;Heat" in page
    client.post("/duplicates/", {"accession": ["a", "b"], "decision": "join"})
    assert (grouped(), doubts()) == (["ab"], [])
    assert "Sealing Today" in client.get("/duplicates/works/?q=nitrile").text
    assert "Sealing Today" not in client.get("/duplicates/works/?q=ozone").text
    client.post("/duplicates/works/", {"accession": "b", "decision": "split"})
    assert (grouped(), doubts()) == ([], [])


def test_api(client, librarian):
    add("a")
    add("b", **ELSEWHERE)
    client.force_login(librarian)

    def post(action, *accessions):
        body = {"accessions": accessions}
        return client.post(f"/api/v1/duplicates/{action}/", body, "application/json")

    assert client.get("/api/v1/duplicates/doubtful/").json()["results"][0]["reason"]
    assert post("join", "b", "a").json()["accessions"] == ["a", "b"]
    assert client.get("/api/v1/duplicates/").json()["results"][0]["accessions"] == ["a", "b"]
    assert post("split", "b").status_code == 204
    assert client.get("/api/v1/duplicates/").json()["count"] == 0
    assert post("split", "b").status_code == 400


@pytest.mark.parametrize("path", ["/duplicates/", "/duplicates/works/", "/api/v1/duplicates/"])
def test_readers_are_refused(client, reader, path):
    client.force_login(reader)
    assert client.get(path).status_code == 403
