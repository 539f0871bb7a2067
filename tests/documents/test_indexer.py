import json
import random
import sys
from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from common.jobs.running import run_waiting
from documents.importing import import_records
from documents.indexer.examples import last_training, load_examples, training_is_due
from documents.indexer.suggesting import suggest_terms
from documents.indexer.training import train_indexer
from documents.models import Entry, Training
from documents.storing.drafts import DraftEntry
from documents.storing.editing import save_document
from sdi.matching.arrivals import match
from tests.library import SOLVENTS, add_document, add_profile, add_thesaurus, record
from thesaurus.changes import changing
from thesaurus.models import Term

MORE = '"Neoplasms, Breast",,,,,\nLeukemia,,,ALL,,\nBenzene,,,,,\nBatteries,,,,,\n'
# None of these words is a label, so only learning can find their terms.
TOPICS = {"Toxicity": "rats liver dose", "Oxidation": "rust air tarnish", "Batteries": "anode volt"}


@pytest.fixture(autouse=True)
def _thesaurus(db):
    add_thesaurus(SOLVENTS + MORE)


def suggested(title, abstract=""):
    return [found.label for found in suggest_terms([(title, abstract)])[0]]


def add_examples(count, first=0):
    rng = random.Random(first)
    records = []
    for number in range(first, first + count):
        label, words = rng.choice(sorted(TOPICS.items()))
        title = " ".join([*rng.sample(words.split(), 2), f"study{number % 7}"])
        records.append(record(str(number), label, title=title))
    import_records(records, "test")


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("A battery of tests", ["Batteries"]),
        ("Screening for breast neoplasm", ["Neoplasms, Breast"]),
        ("Cleaning with dimethyl ketones", ["Acetone", "Ketones"]),
        ("Relapse in childhood ALL", ["Leukemia"]),
        ("All is well", []),
        ("Making dichloronitrobenzene", ["Benzene"]),
        ("", []),
    ],
)
def test_untrained_it_spots_labels_in_any_form(title, expected):
    assert suggested(title) == expected


def test_a_title_counts_for_more_than_an_abstract():
    assert suggested("Solvents", "Their toxicity.") == ["Solvents", "Toxicity"]


def test_it_learns_what_labels_do_not_say(postie, write):
    add_examples(90)
    assert suggested("Liver damage in rats") == []
    assert postie("indexer", "train", "--json").json["documents"] == 90
    unseen = {"accession": "x", "title": "Liver damage in rats", "entries": [{"term": "Toxicity"}]}
    path = write("new.jsonl", json.dumps(unseen))
    answer = json.loads(postie("indexer", "suggest", path, "--limit", "1").out)
    assert (answer["accession"], [t["term"] for t in answer["terms"]]) == ("x", ["Toxicity"])
    assert postie("indexer", "evaluate", path, "--json").json["recall_at_5"] == 1
    with changing():
        Term.objects.filter(label="Toxicity").update(retired=True)
    assert "Toxicity" not in suggested("Liver damage in rats")


def test_documents_that_teach_nothing_leave_it_spotting_labels(postie):
    import_records([record(str(n), "Toxicity", title=f"w{n}") for n in range(50)], "test")
    assert "too few words" in postie("indexer", "train").err
    assert suggested("On batteries") == ["Batteries"]


def test_the_warnings_of_a_file_are_shown(postie, write):
    path = write("new.csv", "accession,title\n1,Acétone et café brûlé\n".encode("cp1252"))
    assert "Warning: new.csv" in postie("indexer", "suggest", path).err


def test_asking_for_the_last_training_loads_no_arrays(monkeypatch):
    monkeypatch.setitem(sys.modules, "documents.indexer.packing", None)
    assert last_training() is None


def test_too_few_documents_is_a_clear_error(postie):
    ran = postie("indexer", "train")
    assert ran.status == 1
    assert "needs 50 indexed documents" in ran.err


def test_auto_index_marks_its_entries_and_learns_from_them_only_once_confirmed(postie, write):
    add_profile("ana@example.org", {"Ketones": 5})
    path = write("new.jsonl", json.dumps({"accession": "1", "title": "Recovering acetone"}))
    postie("documents", "import", path, "--auto-index")
    entry = Entry.objects.get()
    assert (entry.term.label, entry.origin) == ("Acetone", Entry.Origin.AUTOMATIC)
    assert 0 < entry.confidence < 1
    assert match().notifications == 1
    assert load_examples() == []
    save_document({}, [DraftEntry("Acetone")], entry.document_id)
    assert [example.terms for example in load_examples()] == [{entry.term_id}]


def test_it_trains_again_as_the_library_grows_but_only_where_it_is_used(postie):
    add_examples(60)
    assert not training_is_due()
    add_document("bare", title="Acetone")
    assert postie("indexer", "apply", "--json").json == {"documents": 1}
    assert training_is_due()
    train_indexer()
    add_examples(1, first=100)
    assert not training_is_due()
    with time_machine.travel(timezone.now() + timedelta(days=8)):
        assert training_is_due()
    add_examples(6, first=200)
    assert training_is_due()


def test_the_page_and_the_api(client, librarian):
    client.force_login(librarian)
    assert b"becomes an entry" in client.post("/indexer/", {"title": "Acetone"}).content
    answer = client.post("/api/v1/indexer/suggestions/", {"title": "MEK"}, "application/json")
    assert answer.json()["terms"][0]["term"] == "Methyl ethyl ketone"
    add_examples(60)
    client.post("/indexer/", {"work": "train"})
    client.post("/api/v1/indexer/jobs/", {"work": "evaluate"}, "application/json")
    run_waiting()
    assert Training.objects.get().documents == 60
    assert client.get("/api/v1/indexer/status/").json()["training"]["terms"] == 3
    assert b"on 6 documents that it had not seen" in client.get("/indexer/").content
