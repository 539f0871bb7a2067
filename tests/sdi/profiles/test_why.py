import pytest

from sdi.matching.arrivals import match
from sdi.profiles.saving import save_profile
from sdi.profiles.why import why
from tests.library import add_document, add_profile, add_thesaurus


@pytest.fixture
def profile(reader):
    add_thesaurus()
    return add_profile(reader, {"Ketones": 3, "Oxidation": 2, "Toxicity": -9})


def outcome(document, reader):
    return why(document, reader)[0].outcome


def test_a_hit_is_followed_to_its_digest(profile, reader, postie):
    document = add_document("1", "Acetone", "Oxidation")
    assert outcome(document, reader) == "awaiting_match"
    match()
    assert outcome(document, reader) == "awaiting_digest"
    postie("digests", "send", "--now")
    save_profile(profile, [])
    (answer,) = why(document, reader)
    assert (answer.outcome, answer.score) == ("sent", 5)
    assert [str(line.reason) for line in answer.lines] == ["Ketones +3", "Oxidation +2"]


def test_a_miss_shows_the_best_link_line_by_line(profile, reader):
    document = add_document("1", "Acetone", "Oxidation", "Toxicity", "B:Acetone")
    (answer,) = why(document, reader)
    assert (answer.outcome, answer.link, answer.score) == ("too_low", "B", 3)
    assert [line.matched for line in answer.lines] == [True, False, False]


def test_the_real_reason_is_given_where_the_sum_is_enough(profile, reader):
    circulated = add_document("1", "Acetone", "Oxidation", circulation=[reader.email])
    archived = add_document("2", "Acetone", "Oxidation", archive=True)
    missed = add_document("3", "Acetone")
    match()
    assert [outcome(d, reader) for d in (circulated, archived)] == ["circulated", "archive"]
    profile.hit_level = 3
    assert outcome(missed, save_profile(profile).reader) == "changed_since"
    profile.active = False
    assert outcome(missed, save_profile(profile).reader) == "paused"
    newcomer = add_profile("bo@example.org", {"Acetone": 5}).reader
    assert outcome(missed, newcomer) == "before_profile"


@pytest.mark.parametrize("damage", [{"term": None}, {"term": None, "kind": "?"}])
def test_a_profile_that_is_set_aside_is_named_as_the_reason(profile, reader, damage):
    profile.lines.filter(weight=-9).update(**damage)
    missed = add_document("1", "Acetone", "Oxidation")
    match()
    waiting = add_document("2", "Acetone", "Oxidation")
    assert [outcome(d, reader) for d in (missed, waiting)] == ["set_aside", "set_aside"]
    profile.refresh_from_db()
    assert profile.fault in why(missed, reader)[0].text


def test_no_match_is_promised_for_a_document_that_is_set_aside(profile, reader):
    document = add_document("1", "Acetone", "Oxidation")
    document.arrivals.update(fault="TypeError")
    assert outcome(document, reader) == "set_aside"
