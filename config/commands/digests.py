"""Send digests, and see what became of them."""

from datetime import datetime
from typing import Annotated
from zoneinfo import ZoneInfo

import typer
from django.db.models import Count

from common.accounts.people import user_with
from common.errors import PostieError
from common.mail.courier import destination
from config.terminal import output
from config.terminal.bar import progress_bar
from config.terminal.options import AsJson, Format, ListingFormat, Output, new_app
from sdi.digests import sending
from sdi.digests.latest import send_test_digest
from sdi.digests.schedules import change_schedule
from sdi.models import Arrival, Digest
from sdi.models.schedules import WEEKDAYS

app = new_app()

Reader = Annotated[str, typer.Option("--email", help="Only this reader's.")]


@app.command()
def send(
    now: Annotated[bool, typer.Option("--now", help="Do not wait for the reader's hour.")] = False,
    as_json: AsJson = False,
) -> None:
    """Send what is due, and what could not be delivered earlier."""
    if Arrival.objects.waiting().exists():
        output.warn("Warning: some documents are not in these digests: they await `postie match`.")
    _send(None, now, as_json)


@app.command()
def retry(email: Reader = "", as_json: AsJson = False) -> None:
    """Send again the digests that the mail server refused or deferred."""
    digests = sending.undelivered()
    if email:
        digests = digests.filter(reader=user_with(email))
    readers = sorted(set(digests.values_list("reader", flat=True)))
    sending.retry(digests)
    _send(readers, False, as_json)


@app.command()
def test(email: str) -> None:
    """Mail a reader their latest hits. They still come in the next digest."""
    send_test_digest(user_with(email))
    print(f"A test digest went to {destination()}")


@app.command("list")
def list_digests(
    email: Reader = "",
    undelivered: Annotated[bool, typer.Option("--undelivered", help="Only those.")] = False,
    form: Format = ListingFormat.TABLE,
    file: Output = None,
) -> None:
    """Digests and what became of them, the latest first."""
    digests = sending.undelivered() if undelivered else Digest.objects.order_by("-pk")
    if email:
        digests = digests.filter(reader=user_with(email))
    rows = digests.annotate(count=Count("items")).values_list(
        "id", "reader__email", "period", "count", "state", "attempts", "error", "created_at"
    )
    header = ("id", "email", "period", "documents", "state", "attempts", "error", "created_at")
    shown = ((*row[:-1], output.moment(row[-1])) for row in rows.iterator())
    output.listing(header, shown, form, file)


@app.command()
def schedule(
    email: str,
    frequency: Annotated[str | None, typer.Option(help="daily, weekly or monthly.")] = None,
    weekday: Annotated[str | None, typer.Option(help="Its name, or 1 for Monday to 7.")] = None,
    day: Annotated[int | None, typer.Option(min=1, max=31, help="Of the month.")] = None,
    hour: Annotated[int | None, typer.Option(min=0, max=23)] = None,
    time_zone: Annotated[str | None, typer.Option(help="Such as Europe/Paris.")] = None,
    paused: Annotated[bool | None, typer.Option("--pause/--resume")] = None,
    pause_until: Annotated[datetime | None, typer.Option(formats=["%Y-%m-%d"])] = None,
    as_json: AsJson = False,
) -> None:
    """Show or change when a reader's digests come."""
    choices = {
        "frequency": frequency,
        "weekday": weekday and _weekday(weekday),
        "day": day,
        "hour": hour,
        "time_zone": time_zone,
        "paused": paused,
        "paused_until": pause_until and pause_until.date(),
    }
    given = {name: value for name, value in choices.items() if value is not None}
    chosen = change_schedule(user_with(email), **given)
    due = chosen.next_due and chosen.next_due.astimezone(ZoneInfo(chosen.time_zone)).isoformat()
    until = chosen.paused_until and chosen.paused_until.isoformat()
    facts = {"schedule": str(chosen), "paused": chosen.paused, "paused_until": until}
    output.summary(facts | {"next_due": due}, as_json)


def _weekday(text: str) -> int:
    for number, name in enumerate(WEEKDAYS, 1):
        if text.title() in (name, name[:3], str(number)):
            return number
    raise PostieError(f"{text!r} is no weekday; give one from Monday to Sunday, or from 1 to 7.")


def _send(readers: list[int] | None, extra: bool, as_json: bool) -> None:
    with progress_bar() as progress:
        outcome = sending.send_digests(readers, extra=extra, progress=progress)
    for failure in outcome.refused:
        output.warn(f"Refused: {failure}")
    for failure in outcome.deferred:
        if not (outcome.outage and failure.endswith(outcome.outage)):
            output.warn(f"Will be tried again: {failure}")
    output.summary(outcome.counts(), as_json)
    if outcome.outage:
        raise PostieError(f"{outcome.outage}. The digests are kept, and go with the next run.")
    if outcome.sent and not as_json:
        print(f"They went to {destination()}")
