"""Add and harvest feeds, repositories, queries and watched folders."""

import re
from collections import Counter
from datetime import date
from typing import Annotated, Any

import typer

from common.errors import PostieError
from config.terminal.bar import progress_bar
from config.terminal.options import AsJson, Format, ListingFormat, Output, new_app
from config.terminal.output import listing, moment, summary, warn
from documents.models import Source
from documents.sources import managing
from documents.sources.checks import ISSN
from documents.sources.errors import BusyError
from documents.sources.kinds import DAY, HOUR, NEEDS, target_of
from documents.sources.standing import standing

app = new_app()

COLUMNS = (
    *("id", "name", "kind", "target", "state"),
    *("documents", "harvested_at", "due_at", "trouble"),
)
_KINDS = ", ".join(Source.Kind.values)
_UNITS = {"m": 1, "h": HOUR, "d": DAY, "w": 7 * DAY}

Named = Annotated[str, typer.Argument(metavar="SOURCE", help="Its name or number.")]
Name = Annotated[str | None, typer.Option(help="Its documents carry it as their origin.")]
Query = Annotated[str | None, typer.Option(help="For PubMed, arXiv or Crossref.")]
Issn = Annotated[list[str] | None, typer.Option(help="For Crossref; may be repeated.")]
Set = Annotated[str | None, typer.Option("--set", help="For OAI-PMH.")]
Prefix = Annotated[str | None, typer.Option(help="For OAI-PMH; oai_dc by default.")]
Since = Annotated[str | None, typer.Option(metavar="YYYY-MM-DD", help="Where to start.")]
Every = Annotated[str | None, typer.Option(metavar="INTERVAL", help="As in 30m, 6h, 1d or 1w.")]
Archive = Annotated[
    bool | None, typer.Option("--archive/--no-archive", help="Send no one the first harvest.")
]
AutoIndex = Annotated[
    bool | None,
    typer.Option("--auto-index/--no-auto-index", help="Suggest missing entries; on by default."),
]


@app.command()
def add(
    kind: Annotated[str, typer.Argument(help=f"{_KINDS}; or just a feed's address.")],
    target: Annotated[str, typer.Argument(help="An address, a query, an ISSN or a folder.")] = "",
    name: Name = None,
    query: Query = None,
    issn: Issn = None,
    set_spec: Set = None,
    metadata_prefix: Prefix = None,
    since: Since = None,
    every: Every = None,
    archive: Archive = None,
    auto_index: AutoIndex = None,
    paused: Annotated[bool, typer.Option("--paused", help="Harvest only when asked.")] = False,
    as_json: AsJson = False,
) -> None:
    """Add a source, which the scheduler then harvests."""
    if "://" in kind and not target:
        kind, target = Source.Kind.FEED.value, kind
    if kind not in NEEDS:
        raise PostieError(f"First name the kind of source, one of {_KINDS}.")
    values = _values(
        name, query, issn, set_spec, metadata_prefix, since, every, archive, auto_index
    )
    if target:
        field = NEEDS[kind].fields[0]
        if field == "issn" and not ISSN.match(target):
            field = "query"
        if field in values:
            raise PostieError(f"The {field} is given twice.")
        values[field] = target
    source = managing.add_source(kind, any_folder=True, paused=paused, **values)
    _tell(source, f"Added source {source.pk}, “{source}”.", as_json)


@app.command()
def edit(
    source: Named,
    name: Name = None,
    address: Annotated[str | None, typer.Option(help="Of a feed, repository or folder.")] = None,
    query: Query = None,
    issn: Issn = None,
    set_spec: Set = None,
    metadata_prefix: Prefix = None,
    since: Since = None,
    every: Every = None,
    archive: Archive = None,
    auto_index: AutoIndex = None,
    as_json: AsJson = False,
) -> None:
    """Change a source. If it is to harvest something else, it starts from the beginning."""
    values = _values(
        name, query, issn, set_spec, metadata_prefix, since, every, archive, auto_index
    )
    found = managing.source_named(source)
    changed = managing.change_source(found, any_folder=True, address=address, **values)
    _tell(changed, f"Saved “{changed}”.", as_json)


@app.command("list")
def list_sources(form: Format = ListingFormat.TABLE, output: Output = None) -> None:
    """List the sources, and how each is doing."""
    listing(COLUMNS, map(_row, Source.objects.defer("position").order_by("name")), form, output)


@app.command()
def history(source: Named, form: Format = ListingFormat.TABLE, output: Output = None) -> None:
    """A source's latest harvests, newest first."""
    counts = ("read", "created", "updated", "deleted", "rejected")
    rows = (
        (moment(run.started_at), run.seconds, *map(run.counts.get, counts), run.error)
        for run in managing.source_named(source).harvests.order_by("-pk")
    )
    listing(("started_at", "seconds", *counts, "error"), rows, form, output)


@app.command()
def harvest(
    sources: Annotated[
        list[str] | None,
        typer.Argument(metavar="[SOURCE]…", help="By default, all that are not paused."),
    ] = None,
    due: Annotated[bool, typer.Option("--due", help="Only those whose time has come.")] = False,
    as_json: AsJson = False,
) -> None:
    """Harvest now, in this process. One that fails stops no other."""
    from documents.sources import harvesting
    from documents.sources.run import COUNTS

    chosen = [managing.source_named(name) for name in sources or ()]
    chosen = chosen or list(Source.objects.filter(paused=False).order_by("name"))
    if due:
        waiting = set(managing.due_sources())
        chosen = [source for source in chosen if source in waiting]
    counts = Counter(dict.fromkeys(COUNTS, 0))
    failed = []
    for source in chosen:
        try:
            with progress_bar() as progress:
                outcome = harvesting.harvest(source, progress)
        except BusyError as error:
            warn(f"Warning: {error}")
            continue
        counts.update(outcome.counts)
        for remark in outcome.remarks:
            warn(f"Warning: {source}: {remark}")
        if outcome.error:
            failed.append(f"{source}: {outcome.error}")
    summary({"sources": len(chosen), "failed": len(failed), **counts}, as_json)
    if failed:
        raise PostieError(" ".join(failed))


@app.command()
def pause(source: Named) -> None:
    """Stop harvesting a source. It keeps its position."""
    print(f"Paused “{managing.change_source(managing.source_named(source), paused=True)}”.")


@app.command()
def resume(source: Named) -> None:
    """Harvest a paused source again."""
    print(f"Resumed “{managing.change_source(managing.source_named(source), paused=False)}”.")


@app.command()
def rewind(source: Named) -> None:
    """Make the next harvest a first one again. Nothing is doubled."""
    print(f"Rewound “{managing.rewind_source(managing.source_named(source))}”.")


@app.command()
def remove(source: Named) -> None:
    """Remove a source. Its documents stay."""
    found = managing.source_named(source)
    managing.remove_source(found)
    print(f"Removed “{found}”.")


def _values(
    name: str | None,
    query: str | None,
    issn: list[str] | None,
    set_spec: str | None,
    metadata_prefix: str | None,
    since: str | None,
    every: str | None,
    archive: bool | None,
    auto_index: bool | None,
) -> dict[str, Any]:
    given = {
        "name": name,
        "query": query,
        "issn": " ".join(issn) if issn else None,
        "set_spec": set_spec,
        "metadata_prefix": metadata_prefix,
        "every_minutes": None if every is None else _minutes(every),
        "archive_first": archive,
        "auto_index": auto_index,
    }
    values = {field: value for field, value in given.items() if value is not None}
    return values if since is None else values | {"since": _day(since)}


def _minutes(text: str) -> int:
    if found := re.fullmatch(r"([0-9]{1,9}) ?([mhdw])", text.strip().lower()):
        return int(found[1]) * _UNITS[found[2]]
    raise PostieError(f"“{text}” is not an interval, such as 30m, 6h, 1d or 1w.")


def _day(text: str) -> date | None:
    try:
        return date.fromisoformat(text) if text else None
    except ValueError:
        raise PostieError(f"“{text}” is not a day, such as 2024-01-31.") from None


def _tell(source: Source, text: str, as_json: bool) -> None:
    if as_json:
        summary(dict(zip(COLUMNS, _row(source), strict=True)), as_json)
    else:
        print(text)


def _row(source: Source) -> tuple[object, ...]:
    state, trouble = standing(source)
    times = moment(source.harvested_at), None if source.paused else moment(source.due_at)
    what = source.pk, source.name, source.kind, target_of(source)
    return *what, state, source.documents, *times, trouble
