import csv
import gzip
import io

import openpyxl
import pytest
import rdflib
from hypothesis import given, settings
from hypothesis import strategies as st

from common.errors import PostieError
from tests.common.files.damage import damaged
from tests.library import add_thesaurus
from tests.needs import CORPUS
from tests.thesaurus.formats.samples import EVERYTHING, MARC, MESH_ASCII, MESH_XML, read
from thesaurus.concepts import Concept
from thesaurus.exporting import concepts, export_thesaurus
from thesaurus.formats import FORMATS, write_thesaurus
from thesaurus.models import Term


def written(format):
    return "".join(write_thesaurus(EVERYTHING, format))


@pytest.mark.parametrize("format", FORMATS)
def test_everything_survives_a_round_trip(postie, write, format):
    ran = postie("thesaurus", "import", write("t", written(format)), "--json")
    assert (ran.json["created"], ran.json["implied"], ran.err) == (len(EVERYTHING), 0, "")
    stored = {(c.label, *c.identifiers): c for c in concepts(Term.objects.all())}
    for concept in EVERYTHING:
        twin = stored[concept.label, *concept.identifiers]
        for aspect in (
            "section",
            "trade_name",
            "scope_note",
            "tree_numbers",
            "retired",
            "successor",
            "mappings",
        ):
            assert getattr(twin, aspect) == getattr(concept, aspect)
        assert set(twin.variants) == set(concept.variants)
        assert set(twin.relations) >= set(concept.relations)
    assert sum(len(concept.relations) for concept in stored.values()) == 5
    exported = write("again", postie("thesaurus", "export", "--format", format).out)
    assert postie("thesaurus", "import", exported, "--json").json["unchanged"] == len(EVERYTHING)


def test_another_parser_reads_one_graph_from_the_three_syntaxes():
    turtle, xml, jsonld = (
        set(rdflib.Graph().parse(data=written(format), format=syntax))
        for format, syntax in {"turtle": "turtle", "rdfxml": "xml", "jsonld": "json-ld"}.items()
    )
    assert turtle == xml == jsonld
    assert sum(kind == rdflib.SKOS.Concept for _, _, kind in turtle) == len(EVERYTHING)


def test_namesakes_without_identifiers_have_an_address_each(db):
    tables = {
        "sky": "term,post_on\nMercury,Planets\nCaloris,Mercury\n",
        "lab": "term,post_on\nMercury,Metals\nAmalgams,Mercury\n",
    }
    for vocabulary, table in tables.items():
        add_thesaurus(table, vocabulary=vocabulary)
    graph = rdflib.Graph().parse(data="".join(export_thesaurus("turtle")))
    found = {
        str(mercury): {
            str(graph.value(other, rdflib.SKOS.prefLabel))
            for other in graph.objects(mercury, rdflib.SKOS.broader | rdflib.SKOS.narrower)
        }
        for mercury in graph.subjects(rdflib.SKOS.prefLabel, rdflib.Literal("Mercury"))
    }
    later = Term.objects.get(label="Mercury", vocabulary__name="lab")
    assert found == {
        "urn:postie:term:Mercury": {"Planets", "Caloris"},
        f"urn:postie:term:Mercury#{later.pk}": {"Metals", "Amalgams"},
    }
    again = add_thesaurus("".join(export_thesaurus("turtle", "lab")), vocabulary="lab")
    assert again.unchanged == 3
    assert "urn:" not in "".join(export_thesaurus("csv"))


def workbook():
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in (["term", "BT"], ["Rubber", "Polymers"]):
        book.active.append(row)
    book.save(content)
    return content.getvalue()


SAMPLES = {
    **{format: written(format).encode() for format in FORMATS},
    "relations": b"term,use,other\nTeflon,0,\nTeflon,3,Polymers\nPTFE,SEE,Teflon\n",
    "levels": b"level 1,level 2\nPolymers,Rubber\n,Resins\n",
    "outline": b"Polymers\n\tRubber = Caoutchouc\n\t\tLatex\n",
    "mesh xml": MESH_XML.encode(),
    "mesh ascii": MESH_ASCII.encode(),
    "marc": MARC.encode(),
    "gzip": gzip.compress(written("csv").encode(), mtime=0),
    "utf-16": written("turtle").encode("utf-16"),
    "xlsx": workbook(),
}


@pytest.mark.parametrize("sample", SAMPLES)
@settings(max_examples=20)
@given(data=st.data())
def test_a_damaged_file_gives_a_result_or_a_clear_error(write, sample, data):
    path = write("damaged", data.draw(damaged(SAMPLES[sample])))
    try:
        outcome = [item.label for item in read(path) if isinstance(item, Concept)] or "rejections"
    except PostieError as error:
        outcome = str(error).startswith("damaged")
    assert outcome
    assert "\\x00" not in repr(outcome)


def published():
    manifest = CORPUS / "formats" / "manifest.tsv"
    lines = manifest.read_text().splitlines() if manifest.exists() else []
    for row in csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE):
        if row["kind"] == "thesaurus":
            yield f"formats/{row['file']}", int(row["count"]), row["first_title"]
    yield "thesauri/uat.rdf.gz", 2372, "DQ Herculis stars"
    yield pytest.param("thesauri/stw.ttl.gz", 6244, "Supply", marks=pytest.mark.slow)
    yield pytest.param("thesauri/nasa.csv.gz", 18336, "2001 Mars Odyssey", marks=pytest.mark.slow)


@pytest.mark.corpus
@pytest.mark.parametrize(("name", "count", "label"), list(published()))
def test_published_thesauri_give_their_counts(name, count, label):
    found = [item for item in read(CORPUS / name) if isinstance(item, Concept) and item.declared]
    assert len(found) == count
    assert any(label == named.label for item in found for named in (item, *item.variants))
