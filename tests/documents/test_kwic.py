import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from documents.kwic import browsing
from documents.kwic.concordance import Concordance, Index, Title
from documents.kwic.lines import GAP, LEFT, RIGHT, WIDTH, in_context
from tests.library import add_document
from thesaurus.chemistry.segmenting import shipped_segmenter


def concordance(*texts):
    titles = [Title(n, str(n), text, []) for n, text in enumerate(texts)]
    return Concordance(titles, shipped_segmenter())


def test_entries_are_at_significant_words_and_segments():
    index = concordance("The effect of 2 dichloronitrobenzenes on Müller's cells")
    assert index.headings(Index.KWIC) == [
        *("benzenes", "cells", "chloronitrobenzenes", "dichloronitrobenzenes", "muller"),
        "nitrobenzenes",
    ]


def test_a_long_side_wraps_around_and_a_gap_is_marked():
    title = "Measurements of lateral diffusion of lipids in membranes"
    assert in_context(title, title.index("lipids")) == (
        "of lateral diffusion of",
        "lipids in membranes=   Measurements",
    )
    assert in_context(title, 0) == (
        "f lipids in membranes= ",
        "Measurements of lateral diffusion o",
    )
    before, after = in_context(title * 2, len(title))
    assert (before[0], after[-1]) == ("+", "+")


@given(st.text("ab ", min_size=1, max_size=150), st.integers(0, 149))
def test_a_line_has_sixty_characters_with_the_keyword_in_its_column(title, place):
    start = place % len(title)
    before, after = in_context(title, start)
    assert len(before) <= LEFT
    assert len(after) <= RIGHT == 60 - LEFT - GAP
    assert after.startswith(title[start:][: RIGHT - 1])


def test_lines_of_a_keyword_are_ordered_by_what_follows():
    index = concordance("Lipid studies", "Liver lipid content", "Phospholipid membranes")
    assert [line.title.id for line in index.lines(Index.KWIC, "lipid")] == [1, 2, 0]


def test_double_kwic_orders_a_main_word_by_the_other_words():
    index = concordance("Storage of chemical information", "Information retrieval", "Information")
    lines = index.lines(Index.DOUBLE, "information")
    assert [(line.subheading, line.after) for line in lines] == [
        ("", "Information="),
        ("chemical", "chemical *= Storage of"),
        ("retrieval", "retrieval= *"),
        ("storage", "Storage of chemical *="),
    ]
    long = concordance("Retrieval of " + "chemical information " * 9)
    assert max(len(line.after) for line in long.all_lines(Index.DOUBLE)) == WIDTH


@pytest.fixture
def titles(db):
    add_document("1", title="Toxicity of dichlorobenzene", date="1977", authors=["Zoe Abel"])
    add_document("2", title="Benzene <b>in</b> air", date="1978-03-02", authors=["Kim, J."])
    add_document("3", title="Benzene secrets", date="1979-01", restricted=True)


@pytest.mark.parametrize(
    ("options", "accessions"),
    [
        ((), {"1", "2", "3"}),
        (("--since", "1977-06", "--until", "1978"), {"1", "2"}),
        (("--since", "1978-03-03"), {"3"}),
        (("--query", "title:air"), {"2"}),
    ],
)
def test_the_collection_a_period_or_a_search(titles, postie, options, accessions):
    for name in ("kwic", "double-kwic"):
        rows = csv.DictReader(io.StringIO(postie("report", name, "--format", "csv", *options).out))
        assert {row["accession"] for row in rows if row["keyword"] == "benzene"} == accessions


def test_a_bad_period_is_refused(titles, postie):
    assert "not a date" in postie("report", "kwic", "--since", "1977-13").err
    assert "backwards" in postie("report", "kwic", "--since", "1979", "--until", "1978").err


@pytest.mark.parametrize("name", ["kwic", "double-kwic"])
def test_printed_formats(titles, postie, tmp_path, name):
    text = postie("report", name).out
    assert text.endswith("Author index\n============\n\nZoe Abel: 1\nKim, J.: 2\n")
    assert "&lt;b&gt;in" in postie("report", name, "--format", "html").out
    postie("report", name, "--output", tmp_path / "index.pdf")
    assert (tmp_path / "index.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("index", list(Index))
def test_the_page_hides_restricted_titles(titles, client, reader, index):
    client.force_login(reader)
    page = client.get("/kwic/", {"index": index, "word": "b"}).text
    assert "&lt;b&gt;in" in page
    assert "secrets" not in page


def test_a_bad_search_keeps_the_form(titles, client, reader):
    client.force_login(reader)
    assert 'value="(air"' in client.get("/kwic/", {"q": "(air"}).text


def test_the_api_turns_through_the_whole_index(client, reader, monkeypatch):
    monkeypatch.setitem(browsing._TITLES_OPEN, Index.KWIC, 2)
    add_document("1", title="Alpha beta gamma délta c2 c10")
    client.force_login(reader)
    word, seen = "a", []
    while word:
        opening = client.get("/api/v1/kwic/", {"word": word}).json()
        seen += [line["heading"] for line in opening["lines"]]
        word = opening["later"]
    assert seen == ["alpha", "beta", "c2", "c10", "delta", "gamma"]


def test_a_large_collection_is_opened_through_the_word_index(titles, librarian, monkeypatch):
    monkeypatch.setattr(browsing, "MOST_TITLES", 1)
    assert browsing.open_index(Index.KWIC, librarian).partial
    opening = browsing.open_index(Index.KWIC, librarian, "toxic")
    assert ([line.heading for line in opening.lines], opening.partial) == (["toxicity"], False)


def test_the_page_is_only_read(client, reader):
    client.force_login(reader)
    assert client.post("/kwic/").status_code == 405
