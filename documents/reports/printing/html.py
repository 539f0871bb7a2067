"""One HTML file that needs nothing else, for the screen and for printing."""

from collections.abc import Iterator
from html import escape

from documents.reports.printing.blocks import Heading, Line, Printout, Section, Table

_DEEPEST_INDENT = 24

STYLE = (
    ":root{color-scheme:light dark}"
    "body{font:15px/1.45 system-ui,sans-serif;margin:2rem;overflow-wrap:break-word}"
    "h1{font-size:1.5rem;margin:0}header p{margin:0;opacity:.75}"
    "h2{font-size:1.2rem;margin:2rem 0 .5rem;border-bottom:1px solid}"
    "h3{font-size:1rem;margin:1rem 0 .2rem}h2,h3{break-after:avoid}"
    "p,h3{max-width:60rem}main p{margin:.1rem 0}"
    "table{border-collapse:collapse;margin-left:1.5rem;font:13px/1.5 ui-monospace,monospace}"
    "td,th{padding:0 1ch;text-align:left;vertical-align:top;white-space:pre-wrap}"
    ".right{text-align:right}"
    + "".join(f".in{n}{{padding-left:{1.5 * n}rem}}" for n in range(1, _DEEPEST_INDENT + 1))
)


def write_html(printout: Printout) -> Iterator[str]:
    title = escape(printout.title)
    yield (
        '<!doctype html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{title}</title>\n<style>{STYLE}</style>\n</head>\n<body>\n"
        f"<header><h1>{title}</h1><p>{escape(printout.byline)}</p></header>\n<main>\n"
    )
    for block in printout.blocks:
        match block:
            case Section(text):
                yield f"<h2>{escape(text)}</h2>\n"
            case Heading(text):
                yield f"<h3>{escape(text)}</h3>\n"
            case Line(text, indent):
                yield f'<p class="in{min(indent, _DEEPEST_INDENT)}">{escape(text)}</p>\n'
            case Table():
                yield from _table(block)
    yield "</main>\n</body>\n</html>\n"


def _table(table: Table) -> Iterator[str]:
    classes = [' class="right"' if column.right else "" for column in table.columns]
    # Equal widths keep the columns of one table under those of the next.
    widths = "".join(f'<col width="{8 * column.width + 16}">' for column in table.columns)
    yield f"<table>{widths}\n"
    if any(column.title for column in table.columns):
        titles = zip(classes, table.columns, strict=True)
        yield f"<thead><tr>{''.join(f'<th{a}>{escape(c.title)}</th>' for a, c in titles)}</thead>\n"
    for row in table.rows:
        cells = zip(classes, row, strict=True)
        yield f"<tr>{''.join(f'<td{look}>{escape(cell)}</td>' for look, cell in cells)}</tr>\n"
    yield "</table>\n"
