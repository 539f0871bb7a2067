"""Examining a set-up, and saying what to change."""

import os
import shutil
import stat
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum
from urllib.parse import urlsplit

from django.conf import settings
from django.core import checks
from django.db import connection
from django.template.defaultfilters import filesizeformat

from common.database import on_postgresql
from common.health.status import current_status
from common.jobs.broker import broker_fault
from common.mail.addresses import PLACEHOLDER_SENDER
from common.mail.courier import Courier, MailServerError, destination, uses_outbox
from common.models import User

_LOW_DISK = 1 << 30


class Level(StrEnum):
    OK = "ok"
    WARNING = "warning"
    ERROR = "error"


@dataclass(frozen=True)
class Finding:
    subject: str
    level: Level
    text: str


Findings = Iterator[Finding]


def database() -> Findings:
    version = ".".join(map(str, connection.get_database_version()))
    name = connection.settings_dict["NAME"]
    yield Finding("database", Level.OK, f"{connection.display_name} {version}, {name}")


def broker() -> Findings:
    kind = "Redis" if settings.REDIS_URL else "embedded"
    if fault := broker_fault():
        yield Finding("broker", Level.ERROR, f"{kind} cannot be used: {fault}")
    elif on_postgresql() and not settings.REDIS_URL:
        yield Finding("broker", Level.OK, "embedded; workers on other machines need REDIS_URL")
    else:
        yield Finding("broker", Level.OK, kind)


def home() -> Findings:
    folder, free = settings.POSTIE_HOME, shutil.disk_usage(settings.POSTIE_HOME).free
    text = f"{folder}, {filesizeformat(free)} free".replace("\xa0", " ")
    yield Finding("home", Level.WARNING if free < _LOW_DISK else Level.OK, text)
    if os.name != "posix":
        return
    key = folder / "secret-key"
    if key.exists() and stat.S_IMODE(key.stat().st_mode) & 0o077:
        yield Finding("home", Level.WARNING, f"Others can read {key}. Run chmod 600 on it.")
    if os.geteuid() == 0:
        yield Finding("home", Level.WARNING, "This runs as root. Give Postie a user of its own.")


def configuration() -> Findings:
    site = urlsplit(settings.POSTIE_SITE_URL)
    placeholders = {
        "POSTIE_LIBRARY_NAME": not os.environ.get("POSTIE_LIBRARY_NAME"),
        "POSTIE_FROM_EMAIL": settings.POSTIE_FROM_EMAIL == PLACEHOLDER_SENDER,
        "POSTIE_REPLY_TO": not settings.POSTIE_REPLY_TO,
    }
    for name in filter(placeholders.get, placeholders):
        yield Finding("settings", Level.WARNING, f"Set {name}: {_WITHOUT[name]}.")
    if site.hostname in ("127.0.0.1", "localhost", "::1"):
        text = "Set POSTIE_SITE_URL: links in emails work only on this machine."
        yield Finding("settings", Level.WARNING, text)
    elif site.scheme != "https":
        text = "POSTIE_SITE_URL is not https, so passwords travel in the clear."
        yield Finding("settings", Level.WARNING, text)
    for message in checks.run_checks(include_deployment_checks=site.scheme == "https"):
        if message.level >= checks.WARNING and not message.is_silenced():
            level = Level.ERROR if message.is_serious() else Level.WARNING
            yield Finding("settings", level, f"{message.msg} {message.hint or ''}".strip())


_WITHOUT = {
    "POSTIE_LIBRARY_NAME": "pages and digests carry a placeholder name",
    "POSTIE_FROM_EMAIL": f"mail comes from the placeholder {PLACEHOLDER_SENDER}",
    "POSTIE_REPLY_TO": "readers' replies go to the sender's address",
}


def mail() -> Findings:
    if uses_outbox():
        yield Finding("mail", Level.WARNING, f"Set EMAIL_URL: mail only goes to {destination()}.")
        return
    try:
        with Courier() as courier:
            courier.connect()
    except MailServerError as error:
        yield Finding("mail", Level.ERROR, str(error))
    else:
        yield Finding("mail", Level.OK, f"{destination()} answers")


def work() -> Findings:
    status = current_status()
    age = status.tick_age and timedelta(seconds=round(status.tick_age.total_seconds()))
    last = "no tick yet" if age is None else f"last tick {age} ago"
    if status.ticking:
        yield Finding("jobs", Level.OK, last)
    else:
        text = f"Nothing is matched or sent unasked ({last}). Run `postie serve`."
        yield Finding("jobs", Level.WARNING, text)
    if not User.objects.librarians().exists():
        text = "There is no librarian. Run `postie users add EMAIL --librarian`."
        yield Finding("people", Level.WARNING, text)
