from datetime import timedelta

import pytest
from django.core import checks
from django.db import OperationalError
from django.utils import timezone

from common.health import doctor, status
from common.jobs.queue import enqueue
from common.jobs.ticks import tick
from common.models import Job
from common.web import healthz
from tests.mail_server import MailServer

pytestmark = pytest.mark.django_db


@pytest.fixture
def long_running(monkeypatch):
    monkeypatch.setattr(healthz, "_LOADED", float("-1e9"))


def test_healthz_follows_the_tick(client, long_running, time_machine):
    tick()
    answer = client.get("/healthz")
    assert (answer.status_code, answer.json()["status"]) == (200, "ok")
    time_machine.move_to(timezone.now() + timedelta(minutes=5))
    answer = client.get("/healthz")
    assert (answer.status_code, answer.json()["tick"]) == (503, "late")
    assert 300 <= answer.json()["last_tick_seconds"] < 360
    Job.objects.create(state="running", held_until=timezone.now() + timedelta(minutes=1))
    assert client.get("/healthz").status_code == 200


def test_healthz_gives_a_new_server_time_for_its_first_tick(client, monkeypatch):
    monkeypatch.setattr(healthz, "_LOADED", healthz.monotonic())
    answer = client.get("/healthz")
    assert (answer.status_code, answer.json()["tick"]) == (200, "starting")


@pytest.mark.parametrize("path", ["/healthz", "/healthz/"])
def test_healthz_is_not_redirected_to_https(client, settings, path):
    settings.SECURE_SSL_REDIRECT = True
    assert client.get(path).status_code != 301


def test_healthz_names_what_fails_but_not_why(client, monkeypatch):
    def unreachable():
        raise OperationalError("password of postie refused")

    monkeypatch.setattr(status, "last_tick", unreachable)
    monkeypatch.setattr(status, "broker_fault", lambda: "password refused")
    answer = client.get("/healthz")
    assert answer.status_code == 503
    assert (answer.json()["database"], answer.json()["broker"]) == ("failing", "failing")
    assert "password" not in answer.text


def test_the_doctor_warns_of_placeholders_and_still_passes(postie, settings):
    settings.EMAIL_BACKEND = "common.mail.outbox.OutboxBackend"
    Job.objects.create(state="failed")
    report = postie("doctor", "--json").json
    warnings = " ".join(f["text"] for f in report["findings"] if f["level"] == "warning")
    for subject in ("FROM_EMAIL", "REPLY_TO", "LIBRARY_NAME", "EMAIL_URL", "librarian", "Failed"):
        assert subject in warnings


def test_the_doctor_fails_while_the_mail_server_is_down(postie, settings):
    server = MailServer().take_mail_of(settings)
    ran = postie("doctor")
    assert (ran.status, ran.err) == (1, "Error: mend the mail.\n")
    server.start()
    try:
        assert [finding.level for finding in doctor.mail()] == ["ok"]
    finally:
        server.stop()


def test_bad_settings_are_system_checks_and_stop_the_server(postie, settings):
    assert checks.run_checks(tags=["postie"]) == []
    settings.POSTIE_LINK_RESOLVER, settings.POSTIE_TICK_SECONDS = "resolver.example.org", 600
    settings.POSTIE_SITE_URL = "https://example.org/postie"
    found = {message.id for message in checks.run_checks(tags=["postie"])}
    assert found == {"postie.E001", "postie.W001", "postie.W002"}
    ran = postie("serve", "--port", "0")
    assert (ran.status, "POSTIE_LINK_RESOLVER is not a web address" in ran.err) == (1, True)


def test_jobs_from_the_command_line(postie):
    waiting = enqueue("documents.repost")
    assert postie("jobs", "cancel", waiting.pk).status == 0
    listed = postie("jobs", "list", "--state", "cancelled", "--format", "jsonl").json
    assert (listed["id"], listed["kind"]) == (waiting.pk, "documents.repost")
    postie("jobs", "retry", waiting.pk)
    assert postie("jobs", "run", "--json").json["ran"] >= 1
    assert postie("jobs", "show", waiting.pk, "--json").json["result"] == {"documents": 0}
    assert "Post all documents again" in postie("jobs", "show", waiting.pk).out
    assert "no job 99999" in postie("jobs", "show", 99999).err
