import pytest

from common.errors import Rejected, UnreadableFileError
from tests.thesaurus.formats.samples import concepts, read, relations, remarks, synonyms
from thesaurus.concepts import Variant


def test_a_row_per_term_under_the_usual_names(write):
    text = (
        "Descriptor;BT;NT;Used For;RT;USE;SN\n"
        "Gum;;;;;Caoutchouc;\n"
        'Rubber;Polymers|Elastomers;Latex;"Caoutchouc\nIndia rubber";"Tires; Hoses";;Natural\n'
        "Caoutchouc;;;;;Rubber;\nTires;;;;;;\nHoses (Trade name);;;;;;\n"
    )
    found = concepts(write("t", text))
    assert list(found) == ["Rubber", "Tires", "Hoses"]
    rubber = found["Rubber"]
    assert synonyms(rubber) == ["Caoutchouc", "India rubber", "Gum"]
    assert relations(rubber) == [
        *((3, "Polymers"), (3, "Elastomers"), (4, "Latex"), (5, "Tires"), (5, "Hoses"))
    ]
    assert (rubber.scope_note, rubber.place, found["Hoses"].trade_name) == (
        "Natural",
        "line 3",
        True,
    )


def test_a_table_says_nothing_of_the_columns_that_it_lacks(write):
    omitted = concepts(write("t", "term,scope_note,related\nRubber,,\n"))["Rubber"].omitted
    assert {"post_on", "synonyms", "retired"} <= omitted
    assert not {"scope_note", "related"} & omitted


def test_columns_by_language(write):
    path = write(
        "t", "URI,skos:prefLabel@de,skos:prefLabel@en,altLabel@fr\nx:1,Harz,Resin,Résine\n"
    )
    assert concepts(path)["Resin"].variants == [
        Variant("Harz", False, "de"),
        Variant("Résine", False, "fr"),
    ]
    assert list(concepts(path, "de")) == ["Harz"]


def test_a_row_per_relation_takes_codes_and_abbreviations(write):
    text = (
        "term,use,other\nTeflon,0,\nTeflon,PO,Polymers\nTeflon,8.0,Fluorine\nTeflon,see also,Pans\n"
        "PTFE,6,Teflon\nTeflon,UF,Fluon\nTyres,USE,Tires\nTeflon,9,Pans\nTeflon,RT,\n"
    )
    path = write("t", text)
    teflon, tires = concepts(path).values()
    assert (teflon.trade_name, synonyms(teflon)) == (True, ["Fluon", "PTFE"])
    assert relations(teflon) == [(3, "Polymers"), (8, "Fluorine"), (7, "Pans")]
    assert (tires.declared, synonyms(tires)) == (False, ["Tyres"])
    assert [remark.place for remark in remarks(path)] == ["line 9", "line 10"]


def test_a_row_per_relation_may_say_no_to_a_flag(write):
    text = "term,use,other\nTires,deprecated,false\nTires,TM,no\nGum,deprecated,true\nGum,0,Gum\n"
    found = concepts(write("t", text)).values()
    assert [(each.retired, each.trade_name) for each in found] == [(False, False), (True, True)]


def test_use_and_related_as_columns_are_not_a_row_per_relation(write):
    found = concepts(write("t", "term,use,related\nTyres,Tires,\nTires,,Wheels\n"))
    assert (synonyms(found["Tires"]), relations(found["Tires"])) == (["Tyres"], [(5, "Wheels")])


def test_the_relation_table_that_nasa_publishes(write):
    rows = [
        'Key UID,"Key Descriptor","Relationship Type","Related UID","Related Descriptor"',
        '1,"~ gums","RT","2","rubber, natural"',
        '2,"rubber, natural","UF","3","caoutchouc"',
        '3,"caoutchouc","Use","2","rubber, natural"',
    ]
    text = "".join('"' + row.replace('"', '""') + '"\n' for row in rows)
    gums, rubber = concepts(write("t", text)).values()
    assert (rubber.identifiers, synonyms(rubber)) == (["2"], ["caoutchouc"])
    assert (gums.relations[0][1], gums.variants) == (
        ("rubber, natural", "2"),
        [Variant("gums", True)],
    )


def test_a_column_per_level(write):
    found = concepts(write("t", "Level 1,Level 2,Level 3\nA,B,C\n,,D\nA,E,\n"))
    assert {label: relations(concept) for label, concept in found.items()} == {
        "A": [],
        "B": [(3, "A")],
        "C": [(3, "B")],
        "D": [(3, "B")],
        "E": [(3, "A")],
    }


def test_bad_rows_are_reported_and_the_rest_load(write):
    path = write("t", "term,use,trade_name,BT\n,,,A\nB,,perhaps,\nC,D,,\nD,C,,\nE,,,\n")
    assert list(concepts(path)) == ["E"]
    rejected = [remark.place for remark in remarks(path) if isinstance(remark, Rejected)]
    assert rejected == ["line 2", "line 3", "line 4", "line 5"]


def test_what_may_be_a_slip_gets_a_warning(write):
    unread, twins = remarks(write("t", "term,braoder\nAids,\nAIDS,\n"))
    assert ("“braoder”" in unread.text, "two terms" in twins.text) == (True, True)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("term,BT\n", "holds no terms"),
        ("%PDF-1.4", "a PDF document"),
        ("<html><body>\nterm\n</body></html>", "a web page"),
        ("Rubber\nTires\n", "the header “term”"),
        ("TY  - JOUR\nTI  - Rubber\nSN  - 0000-0000\nER  - \n", "text that starts “TY - JOUR”"),
        ("PMID- 1\nTI  - Rubber\n      and more\n      still\n", "text that starts “PMID- 1”"),
        ('{"title": "Rubber"}\n', "looks like JSON, but has no SKOS concepts"),
        ("accession,title,terms\n1,On rubber,Rubber|Tires\n", "documents or profiles"),
        (
            "email,profile,hit_level,term,weight\na@example.org,P,5,Tires,5\n",
            "documents or profiles",
        ),
    ],
)
def test_a_file_that_gives_nothing_says_what_it_looked_like(write, content, cause):
    with pytest.raises(UnreadableFileError, match=cause):
        read(write("t", content))


def test_numbered_columns_hold_more_values(write):
    text = "Term,Broader Term (BT),UF 1,UF 2,RT_1,RT_2\nRubber,Polymers,Gum,Latex,Tires,Hoses\n"
    rubber = concepts(write("t", text))["Rubber"]
    assert synonyms(rubber) == ["Gum", "Latex"]
    assert relations(rubber) == [(3, "Polymers"), (5, "Tires"), (5, "Hoses")]


@pytest.mark.parametrize("word", ["NA", "n/a", "-", "NULL", "#N/A"])
def test_a_word_for_an_empty_cell_names_no_term(write, word):
    text = f"term,use,post_on,seen_from\nPolymers,{word},{word},{word}\nRubber,{word},Polymers,Gum"
    found = concepts(path := write("t", text))
    assert {label: (relations(c), synonyms(c)) for label, c in found.items()} == {
        "Polymers": ([], []),
        "Rubber": ([(3, "Polymers")], ["Gum"]),
    }
    assert len(remarks(path)) == 1


def test_such_a_word_may_be_a_term_or_a_synonym(write):
    found = concepts(write("t", "term,post_on,UF\nNULL,,\nNil,NULL,\nNoradrenaline,,NA\n"))
    assert (relations(found["Nil"]), synonyms(found["Noradrenaline"])) == ([(3, "NULL")], ["NA"])


def test_values_run_together_with_semicolons_get_a_warning(write):
    path = write("t", "term,UF\nRubber,Caoutchouc; India rubber\n")
    assert synonyms(concepts(path)["Rubber"]) == ["Caoutchouc; India rubber"]
    assert "“Caoutchouc; India rubber” was read as one" in remarks(path)[0].text
