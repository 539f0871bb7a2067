"""See background jobs, try them again, or run them without a worker."""

from typing import Annotated

import typer

from common.errors import PostieError
from common.jobs import queue, ticks
from common.jobs.progress import with_progress
from common.models import Job
from common.rest.shape import LARGEST_ID
from config.terminal.options import AsJson, Format, ListingFormat, Output, new_app
from config.terminal.output import listing, moment, summary, write

app = new_app()

COLUMNS = ("id", "kind", "title", "state", "attempts", "created_at", "seconds", "error")

JobId = Annotated[int, typer.Argument(metavar="ID", min=1, max=LARGEST_ID)]


@app.command("list")
def list_jobs(
    state: Annotated[Job.State | None, typer.Option(help="Only jobs in this state.")] = None,
    limit: Annotated[int, typer.Option(min=1, max=10**9)] = 50,
    form: Format = ListingFormat.TABLE,
    output: Output = None,
) -> None:
    """The latest jobs, newest first."""
    jobs = Job.objects.filter(state=state) if state else Job.objects.all()
    rows = map(_row, jobs.defer("result", "trace").order_by("-pk")[:limit].iterator())
    listing(COLUMNS, rows, form, output)


@app.command()
def show(job_id: JobId, as_json: AsJson = False) -> None:
    """One job, with its progress and its result or error."""
    job = with_progress(_job(job_id))
    facts = dict(zip(COLUMNS, _row(job), strict=True))
    facts |= {"stage": job.stage, "done": job.done, "total": job.total, "result": job.result}
    if as_json:
        summary(facts | {"trace": job.trace}, as_json)
    else:
        listing(("job", str(job.pk)), list(facts.items())[1:], ListingFormat.TABLE, None)
        write([job.trace])


@app.command()
def retry(job_id: JobId) -> None:
    """Queue a failed or cancelled job again."""
    print(f"Job {queue.retry(_job(job_id)).pk} is queued.")


@app.command()
def cancel(job_id: JobId) -> None:
    """Take back a waiting job, or dismiss a failed one."""
    print(f"Job {queue.cancel(_job(job_id)).pk} is cancelled.")


@app.command()
def run(as_json: AsJson = False) -> None:
    """Do all that is due, in this process, and stop. For cron, in place of worker and beat."""
    summary({"ran": ticks.catch_up()}, as_json)


def _job(job_id: int) -> Job:
    if job := Job.objects.filter(pk=job_id).first():
        return job
    raise PostieError(f"There is no job {job_id}. `postie jobs list` shows the latest.")


def _row(job: Job) -> tuple[object, ...]:
    created = moment(job.created_at)
    return job.pk, job.kind, job.title, job.state, job.attempts, created, job.seconds, job.error
