import sys

import pytest

from documents.importing import import_records, loader, spool
from documents.records import Record
from documents.text import second_process, tokens
from documents.text.index import documents_with
from thesaurus.chemistry.dictionaries import answer

pytestmark = pytest.mark.django_db

TITLES = ["Seals in nitrobenzene", "Sjögren’s quorblyx", "Plain seals"]


@pytest.fixture(autouse=True)
def _two_cores(monkeypatch):
    monkeypatch.setattr(loader, "FEWEST_FOR_TWO_CORES", 1)
    monkeypatch.setattr(loader.os, "cpu_count", lambda: 2)
    monkeypatch.setattr(spool, "BATCH", 2)


def imported_and_found():
    answer("quor'blyx")
    import_records([Record(title, authors=["Lee, Ann"]) for title in TITLES], "file")
    asked = [("text", "benzene"), ("title", "blyx"), ("text", "seal"), ("author", "Lee A")]
    return [len(documents_with(*subject)) for subject in asked]


def test_the_second_process_reads_words_with_the_librarys_own_cuts(monkeypatch):
    monkeypatch.delattr(tokens.Tokenizer, "document_tokens")
    assert imported_and_found() == [1, 1, 2, 3]


def test_an_import_does_without_one_that_cannot_start(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    assert imported_and_found() == [1, 1, 2, 3]


def test_an_import_does_without_one_that_dies(monkeypatch):
    ask = second_process.SecondProcess.ask

    def ask_and_kill(self, *arguments):
        ask(self, *arguments)
        if self._process:
            self._process.kill()

    monkeypatch.setattr(second_process.SecondProcess, "ask", ask_and_kill)
    assert imported_and_found() == [1, 1, 2, 3]
