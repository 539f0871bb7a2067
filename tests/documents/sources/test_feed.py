import pytest

from documents.models import Document
from documents.sources.managing import change_source
from tests.documents.sources.conftest import failure, harvested, titles
from tests.documents.sources.server import Reply
from tests.documents.sources.services import Feed, rss
from tests.library import add_document, add_thesaurus


def test_an_unchanged_feed_is_not_fetched_again(feed, server):
    server.service = Feed("One")
    assert harvested(feed) == {"created": 1}
    assert harvested(feed) == {}
    server.service.titles.append("Two")
    assert harvested(feed) == {"created": 1, "unchanged": 1}
    first, second, _ = (request.headers for request in server.requests)
    assert first["If-None-Match"] is None
    assert second["If-Modified-Since"] == "Mon, 02 Mar 2026 08:00:00 GMT"
    assert first["User-Agent"] == "Postie (mailto:library@example.org)"


def test_an_empty_feed_is_no_failure(feed, server):
    server.service = Feed()
    assert harvested(feed) == {}


def test_a_cut_feed_is_not_made_whole_by_an_element_named_like_its_root(feed, server):
    start = '<feed xmlns="http://www.w3.org/2005/Atom" xmlns:feedburner="urn:example">'
    entries = "<entry><title>One</title></entry><entry><tit"
    server.service = lambda _: Reply(f'{start}<feedburner:info uri="x"/>{entries}')
    assert "breaks off" in failure(feed)


def test_only_the_first_whole_harvest_is_archive(feed, server):
    change_source(feed, archive_first=True)
    server.service = Feed("Old")
    server.fail_from(1)
    failure(feed)
    server.mend()
    harvested(feed)
    server.service.titles.append("New")
    harvested(feed)
    assert dict(Document.objects.values_list("title", "archive")) == {"Old": True, "New": False}


@pytest.mark.parametrize(("auto_index", "terms"), [(True, ["Acetone"]), (False, [])])
def test_records_are_indexed_unless_that_is_turned_off(feed, server, auto_index, terms):
    add_thesaurus()
    server.service = Feed("Recovery of acetone")
    harvested(change_source(feed, auto_index=auto_index))
    assert [entry.term.label for entry in Document.objects.get().entries.all()] == terms


def test_a_server_cannot_overwrite_the_librarys_own_documents(feed, server):
    add_document("1", title="Ours")
    server.service = lambda _: Reply('{"accession": "1", "title": "Theirs"}\n')
    assert "not an RSS or Atom feed" in failure(feed)
    assert titles() == ["Ours"]


@pytest.mark.parametrize(
    ("encoding", "header"), [("cp1251", "windows-1251"), ("utf-8", "latin-1"), ("utf-16", "nil")]
)
def test_the_encoding_comes_from_the_bytes_or_else_the_header(feed, server, encoding, header):
    headers = {"Content-Type": f"text/xml; charset={header}"}
    server.service = lambda _: Reply(rss("Каучук").encode(encoding), headers=headers)
    harvested(feed)
    assert titles() == ["Каучук"]
