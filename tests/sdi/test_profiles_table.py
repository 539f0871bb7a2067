import pytest
from hypothesis import given

from common.errors import Notice, PostieError, Rejected, UnreadableFileError
from common.files.input import InputFile
from sdi.profiles.table import ProfileDraft, read_profiles
from tests.common.files.damage import damaged

HEADER = "email,name,profile,hit_level,term,role,weight\n"
CLEAN = HEADER + (
    "ana@example.org,Ana Müller,Resins,5,Résine,8,5\n"
    "bo@example.org,,Main,3,Teflon,,3\n"
    'ana@example.org,Ana Müller,Resins,5,"Heat, specific",,-3\n'
)


def read(path):
    return list(read_profiles(InputFile.at(path)))


def profiles(path):
    return [
        (p.email, p.reader_name, p.name, p.hit_level, [(x.term, x.role, x.weight) for x in p.lines])
        for p in read(path)
        if isinstance(p, ProfileDraft)
    ]


def test_rows_of_a_profile_need_not_be_adjacent(write):
    lines = [("Résine", "8", 5), ("Heat, specific", "", -3)]
    assert profiles(write("p", CLEAN)) == [
        ("ana@example.org", "Ana Müller", "Resins", 5, lines),
        ("bo@example.org", "", "Main", 3, [("Teflon", "", 3)]),
    ]


@pytest.mark.parametrize("codec", ["utf-16", "cp1252"])
def test_a_table_as_a_person_keeps_it(write, codec):
    text = (
        "Interests, 1965\r\n\r\nE-mail;Name;Profile;Hit Level;Term;Role;Weight\r\n"
        "Ana <ana@example.org>;Ana Müller;Resins;5,0;Résine;08;+5\r\n"
        ";;;;Heat, specific;;–3\r\n;;;;;;\r\n"
        "bo@example.org;;Main;3;Teflon;;3.0\r\n"
    )
    assert profiles(write("p", text.encode(codec))) == profiles(write("clean", CLEAN))


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("ana@example.org,,Resins,5,Heat,,12", "the weight is 12"),
        ("ANA@example.org,,Resins,5,Heat,,0", "the weight is 0"),
        ("ana@example.org,,Resins,5,Heat,,", "the weight is missing"),
        ("ana@example.org,,Resins,5,,,4", "the term is missing"),
        ("ana@example.org,,Resins,6,Heat,,4", "6 here and 5 above"),
        ("ana@example.org,,Resins,0,Heat,,4", "must be 1 or more"),
        ("ana@example.org,Müller, Ana,Resins,5,Heat,,4", "8 cells"),
        ("ana.example.org,Ana Müller,Resins,5,Heat,,4", "no sound email address"),
    ],
)
def test_one_bad_row_refuses_the_whole_profile(write, row, cause):
    path = write("p", f"{CLEAN}{row}\n")
    refusal = read(path)[0]
    assert refusal.place == "line 5"
    assert "“Resins” of ana@example.org" in refusal.cause
    assert cause in refusal.cause
    assert [profile[0] for profile in profiles(path)] == ["bo@example.org"]


def test_an_address_that_was_cut_short_is_refused(write):
    [refusal] = read(write("p", f"{HEADER}ana@example,,P,5,Heat,,4\n"))
    assert "“ana@example” is not an email address" in refusal.cause


def test_a_bad_address_is_refused_once(write):
    [refusal] = read(write("p", f"{HEADER}ana,,P,5,Heat,,4\nana,,P,5,Cold,,4\n"))
    assert refusal == Rejected(
        "line 2", "profile “P” of ana is refused: “ana” is not an email address"
    )


def test_kinds_and_flags(write):
    header = "email,profile,hit_level,term,weight,kind,active,listed\n"
    [profile] = read(write("p", f"{header}a@example.org,P,5,Li,5,Author,no,\n"))
    assert (profile.lines[0].kind, profile.active, profile.listed) == ("author", False, None)


def test_missing_columns_take_stated_defaults_unless_one_may_be_misspelt(write):
    path = write("p", "email,term\na@example.org,Heat\n")
    assert profiles(path) == [("a@example.org", "", "Main", 5, [("Heat", "", 5)])]
    assert sum(isinstance(item, Notice) for item in read(path)) == 3
    with pytest.raises(UnreadableFileError, match=r"no column “weight”.*“wieght”"):
        read(write("p", CLEAN.replace("weight", "wieght")))


@given(content=damaged(CLEAN.encode()))
def test_a_damaged_table_gives_sound_profiles_or_an_error(write, content):
    try:
        found = profiles(write("p", content))
    except PostieError:
        return
    assert all(level >= 1 and "@" in email for email, _, _, level, _ in found)
    assert all(0 < abs(weight) <= 9 for *_, lines in found for _, _, weight in lines)


def test_a_total_is_no_line_and_a_dash_is_no_role(write):
    path = write("t", CLEAN.replace("Teflon,,", "Teflon,-,") + ",,,,Total,,5\n")
    assert profiles(path) == profiles(write("clean", CLEAN))
    assert [item.place for item in read(path) if isinstance(item, Notice)] == ["line 5"]


@pytest.mark.parametrize("heading", [",,,", "ana@example.org,,,"])
def test_a_broken_row_under_merged_cells_refuses_the_profile_above(write, heading):
    rows = f"ana@example.org,,Resins,5,Resin,,5\n{heading},Heat, specific,,-9\n"
    [refusal] = read(write("p", HEADER + rows))
    assert refusal.place == "line 3"
    assert "“Resins” of ana@example.org is refused: the row has 8 cells" in refusal.cause


@pytest.mark.parametrize("heading", [",,,", "ana@example.org,,,"])
def test_rows_that_continue_a_broken_row_go_to_no_other_profile(write, heading):
    rows = (
        "bo@example.org,,Main,3,Teflon,,3\n"
        f"ana@example.org,,Resins,5,Heat, specific,,5\n{heading},Resin,,-9\n"
    )
    path = write("p", HEADER + rows)
    assert profiles(path) == [("bo@example.org", "", "Main", 3, [("Teflon", "", 3)])]
    assert [item.place for item in read(path) if isinstance(item, Rejected)] == ["line 3"]
