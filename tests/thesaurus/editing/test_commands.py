import csv
import io
from functools import partial

from common.models import Job
from tests.library import SOLVENTS, add_thesaurus, term
from tests.thesaurus.editing.state import everything

FAULTY = """\
term,post_on,related,seen_from,section
Hen,Egg,,,
Egg,Hen,,,
Animals,,,,
Birds,Animals,Animals,Fowl,
Ducks,Birds|Animals,,Fowl|Hen,
Lonely,,,,
"Doe, Jane",,,,3
"""


def rows(ran):
    return list(csv.DictReader(io.StringIO(ran.out)))


def test_every_edit_runs_without_a_terminal_and_can_be_undone(postie, profile):
    before = everything()
    commands = [
        ("add", "Heat", "--under", "Chemicals", "--section", "2"),
        ("change", "Heat", "--scope-note", "Warmth.", "--trade-name"),
        ("relate", "Caloric", "SEE", "Heat"),
        ("relate", "Heat", "8", "Solvents"),
        ("unrelate", "Acetone", "RT", "Methyl ethyl ketone"),
        ("move", "Acetone", "Heat", "--from", "Solvents"),
        ("rename", "Toxicity", "Harm"),
        ("merge", "Methyl ethyl ketone", "Acetone"),
        ("retire", "Oxidation", "--successor", "Harm"),
        ("reinstate", "Oxidation"),
        ("delete", "Oxidation"),
    ]
    for command in commands:
        assert postie("thesaurus", *command, "--json").json["edit"]
    shown = postie("thesaurus", "show", "MEK").out
    assert "path      Chemicals > Heat > Acetone" in shown
    assert "documents 1 in role 8" in shown
    assert len(rows(postie("thesaurus", "history", "Heat", "--format", "csv"))) == 5
    for _ in commands:
        assert postie("thesaurus", "undo").status == 0
    assert everything() == before


def test_a_dry_run_lists_what_it_would_touch(postie, profile):
    ran = postie("thesaurus", "merge", "Acetone", "Ketones", "--dry-run")
    assert "2 documents\n  1  Report 1" in ran.out
    assert "1 profile\n  ana@example.org, Main" in ran.out
    assert not term("Acetone").retired


def test_a_command_tells_the_owners_without_a_worker(postie, profile):
    postie("thesaurus", "rename", "Toxicity", "Harm")
    assert Job.objects.get(kind="notice").result["sent"]


def test_an_edition_prints_counts(postie, profile, write):
    path = write("next.csv", SOLVENTS.replace("Toxicity,,,,,\n", ""))
    counts = postie("thesaurus", "import", path, "--edition", "--json").json
    assert (counts["retired"], counts["documents"], counts["profiles"]) == (1, 1, 1)


def test_the_check_finds_each_kind_of_fault(postie):
    add_thesaurus(FAULTY)
    ran = postie("thesaurus", "check", "--format", "csv", "--strict")
    assert ran.status == 1
    assert [(row["fault"], row["term"]) for row in rows(ran)] == [
        ("cycle", "Hen"),
        ("clash", "Birds"),
        ("see_chain", "Hen"),
        ("shared_label", "Birds"),
        ("redundant", "Ducks"),
        ("orphan", "Lonely"),
    ]
    postie("thesaurus", "unrelate", "Hen", "PO", "Egg")
    assert postie("thesaurus", "check", "--json").json["cycle"] == 0
    assert postie("thesaurus", "undo").status == 0


def test_sections_are_listed_added_renamed_and_deleted(postie):
    sections = partial(postie, "thesaurus", "sections")
    assert sections("add", "equipment").out == "Added section 7 equipment.\n"
    assert sections("rename", "Equipment", "apparatus").status == 0
    add_thesaurus("term,section\nKilns,7\n")
    last = rows(sections("list", "--format", "csv"))[-1]
    assert last == {"number": "7", "name": "apparatus", "terms": "1"}
    assert "has terms" in sections("delete", "7").err
    assert sections("delete", "6").out == "Deleted section 6.\n"
    assert "There is no section" in sections("rename", "6", "places").err


def test_roles_are_listed_added_changed_and_deleted(postie):
    roles = partial(postie, "thesaurus", "roles")
    assert roles("add", "011", "--meaning", "catalyst").out == "Added role 11.\n"
    assert "role 11 already" in roles("add", "12", "--meaning", "Catalyst").err
    assert roles("change", "catalyst", "--code", "12").status == 0
    assert rows(roles("list", "--format", "csv"))[-1] == {"code": "12", "meaning": "catalyst"}
    assert roles("change", "12", "--meaning", "").status == 0
    assert "There is no role" in roles("delete", "catalyst").err
    assert roles("delete", "12").out == "Deleted role 12.\n"
