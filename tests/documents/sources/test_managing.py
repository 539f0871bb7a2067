"""Sources by function, page, API and command."""

import json
from datetime import date

import pytest
from rest_framework.test import APIClient

from common.errors import PostieError
from common.jobs.running import run_waiting
from config.settings import sources as source_settings
from documents.models import Source
from documents.sources.errors import SourceError
from documents.sources.managing import add_source, change_source, source_named
from documents.sources.masking import masked
from tests.documents.sources.conftest import harvested, titles
from tests.documents.sources.server import Reply
from tests.documents.sources.services import Feed

pytestmark = pytest.mark.django_db

API = "/api/v1/sources/"
ADDRESS = "https://feeds.test/rss"


@pytest.fixture
def api(librarian):
    client = APIClient()
    client.force_authenticate(librarian)
    return client


@pytest.mark.parametrize(
    ("kind", "values", "field", "said"),
    [
        ("feed", {}, "address", "Give the address"),
        ("feed", {"address": "file:///feed.xml"}, "address", "http://"),
        ("feed", {"address": "feeds.test/rss"}, "address", "http://"),
        ("feed", {"address": "http://feeds.test:99999/"}, "address", "must be whole"),
        ("oai", {"address": "http://localhost/oai"}, "address", "private or local"),
        ("oai", {"address": "http://[::1]/oai"}, "address", "private or local"),
        ("feed", {"address": ADDRESS, "query": "x"}, "query", "takes no"),
        ("feed", {"address": ADDRESS, "every_minutes": 0}, "every_minutes", "from 5 minutes"),
        ("feed", {"address": ADDRESS, "name": "x" * 201}, "name", "200 characters"),
        ("pubmed", {"query": " "}, "query", "Give a query"),
        ("pubmed", {"query": "a) OR (b"}, "query", "brackets"),
        ("arxiv", {"query": "ti:“heat"}, "query", "never closed"),
        ("arxiv", {"query": "x", "since": date(2999, 1, 1)}, "since", "to today"),
        ("crossref", {}, "issn", "Give an ISSN"),
        ("crossref", {"issn": "0032-3862"}, "issn", "check digit"),
        ("folder", {"address": "in"}, "address", "POSTIE_SOURCES_FOLDERS"),
    ],
)
def test_what_cannot_work_is_refused(kind, values, field, said):
    with pytest.raises(SourceError, match=said) as refusal:
        add_source(kind, **values)
    assert refusal.value.field == field


def test_what_people_paste_is_understood():
    pasted = "https://repo.test/oai?verb=ListRecords&metadataPrefix=marc21&set=theses"
    oai = add_source("oai", address=f" {pasted}\n")
    assert (oai.address, oai.set_spec) == ("https://repo.test/oai", "theses")
    assert add_source("crossref", issn="eISSN: 2434–561x").issn == "2434-561X"
    assert add_source("pubmed", query="“heat (dry”\nOR b").query == '"heat (dry" OR b'


def test_names_are_made_up_and_never_shared():
    names = [add_source("feed", address="https://a:b@feeds.test/rss?key=k").name for _ in "12"]
    assert names == ["feeds.test/rss", "feeds.test/rss (2)"]
    with pytest.raises(SourceError, match="already"):
        add_source("pubmed", query="x", name="Feeds.test/RSS")


def test_only_a_change_of_target_forgets_the_position(feed, server):
    server.service = Feed("One")
    harvested(feed)
    assert change_source(feed, name="Other", address=feed.address, every_minutes=5).position
    assert not change_source(feed, address=f"{server.url}/new").position


def test_readers_can_neither_see_nor_change_sources(feed, reader, client):
    client.force_login(reader)
    for page in ("", "new/feed/", f"{feed.pk}/", f"{feed.pk}/edit/"):
        assert client.get(f"/sources/{page}").status_code == 403
    for action in ("edit", "harvest", "pause", "resume", "rewind", "remove"):
        assert client.post(f"/sources/{feed.pk}/{action}/").status_code == 403
    assert client.get(API).status_code == client.post(API).status_code == 403


def test_a_librarian_adds_harvests_pauses_and_removes_on_the_web(server, clock, librarian, client):
    client.force_login(librarian)
    server.service = Feed("One")
    for kind in Source.Kind:
        assert kind.label in client.get(f"/sources/new/{kind}/").text
    form = {"name": "<b>Journal</b>", "address": "ftp://feeds.test", "every_minutes": 60}
    assert "start with http://" in client.post("/sources/new/feed/", form).text
    page = client.post("/sources/new/feed/", form | {"address": server.url}).url
    assert "Waiting for a worker" in client.get(page, headers={"HX-Request": "true"}).text
    run_waiting()
    assert client.get(page, headers={"HX-Request": "true"})["HX-Refresh"] == "true"
    listed = client.get("/sources/").text
    assert "&lt;b&gt;Journal" in listed
    assert "Working" in listed
    assert "Resume" in client.post(f"{page}pause/", follow=True).text
    assert "Its documents stay" in client.post(f"{page}remove/", follow=True).text
    assert (titles(), Source.objects.count()) == (["One"], 0)


def test_a_key_in_an_address_is_shown_nowhere_and_survives_an_edit(librarian, client, api, postie):
    address = "https://lib:hunter22@feeds.test/rss?author=Li&apiKey=sesame"
    hidden = "https://***@feeds.test/rss?author=Li&apiKey=***"
    page = add_source("feed", address=address).get_absolute_url()
    client.force_login(librarian)
    shown = [client.get(path).text for path in ("/sources/", page, f"{page}edit/", API)]
    for text in (*shown, postie("sources", "list").out):
        assert "author=Li" in text
        assert "sesame" not in text
        assert "hunter22" not in text
    form = {"name": "Renamed", "address": hidden, "every_minutes": 60}
    assert client.post(f"{page}edit/", form).status_code == 302
    assert "again" in client.post(f"{page}edit/", form | {"address": f"{hidden}&n=9"}).text
    assert Source.objects.get(name="Renamed").address == address


@pytest.mark.parametrize(
    ("given", "shown"),
    [
        ("rss/search/1xQ9_bTz-4KfWm2LpA7v/?limit=15", "rss/search/***/?limit=15"),
        ("alerts/3f9a1c0e-77b2-4d1e-9c55-0a6be2d4f811.xml", "alerts/***.xml"),
        ("rss?u=9b1de04c7a2f58e3", "rss?u=***"),
        ("api-key/sesame/rss", "api-key/***/rss"),
    ],
)
def test_a_key_is_known_by_its_looks_or_its_place(api, given, shown):
    source = add_source("feed", address=f"https://feeds.test/{given}")
    assert api.get(f"{API}{source.pk}/").json()["address"] == f"https://feeds.test/{shown}"
    assert source.name == f"feeds.test/{shown}".partition("?")[0]


@pytest.mark.parametrize(
    "address",
    [
        "https://feeds.test/journal-of-applied-polymer-science-2019/10974628/most-recent",
        "https://d1x2y3z4a5b6c7d8e9.feeds.test/monkey/OAIHandler2?set=col_123456789_42",
        "/srv/3f9a1c0e77b24d1e9c55/token/in",
    ],
)
def test_names_and_numbers_are_not_taken_for_keys(address):
    assert masked(address) == address


def test_the_api(server, clock, api, tmp_path):
    server.service = Feed("One")
    made = api.post(API, {"kind": "feed", "address": server.url}, format="multipart").json()
    assert (made["state"], made["auto_index"], made["every_minutes"]) == ("new", True, 60)
    one = f"{API}{made['id']}/"
    job = api.post(f"{one}harvest/").json()
    run_waiting()
    assert api.get(f"/api/v1/jobs/{job['id']}/").json()["result"]["created"] == 1
    assert api.get(f"{one}harvests/").json()["results"][0]["counts"]["created"] == 1
    assert api.put(one, api.get(one).json()).json()["state"] == "ok"
    assert api.post(f"{one}rewind/").json()["state"] == "new"
    assert api.patch(one, {"paused": True}).json()["state"] == "paused"
    assert list(api.patch(one, {"kind": "oai"}).json()["fields"]) == ["kind"]
    folder = {"kind": "folder", "address": str(tmp_path), "confined": False, "any_folder": True}
    assert list(api.post(API, folder).json()["fields"]) == ["address"]
    assert api.delete(one).status_code == 204


def test_the_commands(server, clock, postie):
    server.service = lambda request: (
        Feed("One")(request) if "rss" in request.path else Reply("", 404)
    )
    assert postie("sources", "add", "feed", f"{server.url}/gone", "--name", "A").status == 0
    added = postie("sources", "add", "feed", f"{server.url}/rss", "--archive", "--json").json
    ran = postie("sources", "harvest", "--json")
    assert (ran.status, json.loads(ran.out)["created"]) == (1, 1)
    assert "A: 127.0.0.1 answered 404" in ran.err
    assert postie("sources", "harvest", "--due", "--json").json["sources"] == 0
    assert postie("sources", "edit", added["id"], "--name", "B", "--every", "6h").status == 0
    postie("sources", "pause", "a")
    rows = map(json.loads, postie("sources", "list", "--format", "jsonl").out.splitlines())
    assert [(row["name"], row["state"]) for row in rows] == [("A", "paused"), ("B", "ok")]
    assert "404" in postie("sources", "history", "A").out
    postie("sources", "remove", "A")
    assert "There is no source “A”" in postie("sources", "harvest", "A").err
    kept = Source.objects.get()
    assert (kept.every_minutes, kept.archive_first, kept.auto_index) == (360, True, True)


def test_a_crossref_target_is_an_issn_or_else_a_query(postie):
    postie("sources", "add", "crossref", "0032-3861")
    postie("sources", "add", "crossref", "heat ageing", "--issn", "1097-4628")
    found = set(Source.objects.values_list("issn", "query"))
    assert found == {("0032-3861", ""), ("1097-4628", "heat ageing")}


def test_the_list_of_allowed_places_is_checked(monkeypatch):
    monkeypatch.setenv("PLACES", "Repo.internal, 10.1.0.0/16 ::1")
    assert source_settings._allowed("PLACES") == ["repo.internal", "10.1.0.0/16", "::1"]
    monkeypatch.setenv("PLACES", "http://repo.internal")
    with pytest.raises(PostieError, match="host names or networks"):
        source_settings._allowed("PLACES")


def test_an_address_alone_is_a_feed(server, postie):
    assert postie("sources", "add", f"{server.url}/rss", "--json").json["kind"] == "feed"
    assert "one of feed, oai" in postie("sources", "add", "rss", server.url).err


def test_a_name_ignores_case_in_any_alphabet():
    source = Source.objects.create(kind="feed", name="Économie", address=ADDRESS, every_minutes=60)
    assert source_named("économie") == source
