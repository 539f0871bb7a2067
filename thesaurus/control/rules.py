"""Editing the control codes and the lists of subdivisions, one at a time or from a table."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import nullcontext
from dataclasses import dataclass

from django.db.models import F, QuerySet

from common.database import among
from common.errors import PostieError, Rejected, UnreadableFileError
from common.files.input import InputFile
from common.files.tables import Row, read_table
from common.imports import ImportSummary
from common.labels import tidy
from thesaurus.changes import changing
from thesaurus.control.codes import Code, read_codes
from thesaurus.control.keys import heading_key
from thesaurus.control.rulebook import Kind
from thesaurus.editing.naming import term_named
from thesaurus.lookup import Lookup
from thesaurus.models import HeadingRule, Term
from thesaurus.models.terms import LABEL_LENGTH

_KIND_COLUMNS = {
    "qualifier": Kind.QUALIFIER,
    "category": Kind.CATEGORY,
    "homograph": Kind.HOMOGRAPH,
    "subdivision": Kind.GENERAL,
    "period": Kind.PERIOD,
    "place": Kind.PLACE,
}
HEADER = ("term", *_KIND_COLUMNS, "codes")
_COLUMNS = {
    "term": ["heading", "concept heading", "CTH"],
    "qualifier": ["qualifiers", "QLF"],
    "category": ["categories", "functional category", "CAT"],
    "homograph": ["homographs", "homograph definition", "HOM"],
    "subdivision": ["subdivisions", "general subdivision"],
    "period": ["period subdivision"],
    "place": ["place subdivision"],
    "codes": ["code", "control codes", "UDO"],
}
_OF_ONE_TERM = (Kind.TERM, Kind.HOMOGRAPH)
_OF_NO_TERM = (Kind.GENERAL, Kind.PERIOD, Kind.PLACE)


@dataclass
class RulesSummary(ImportSummary):
    deleted: int = 0


def all_rules() -> QuerySet[HeadingRule]:
    order = (F("term__sort_key").asc(nulls_first=True), "kind", "key")
    return HeadingRule.objects.select_related("term").order_by(*order)


def rule_rows() -> Iterator[list[str]]:
    """The table that `import_rules` reads, under `HEADER`."""
    rules, lookup = list(all_rules()), Lookup()
    lookup.prefetch((rule.term.label, "") for rule in rules if rule.term)
    for rule in rules:
        labels = [rule.label if rule.kind == kind else "" for kind in _KIND_COLUMNS.values()]
        yield [name_of(rule.term, lookup) if rule.term else "", *labels, "|".join(rule.codes)]


def name_of(term: Term, lookup: Lookup) -> str:
    """Its label, or `#ID` where the label would lead to another term."""
    leads_to = [match.term_id for match in lookup.find(term.label)]
    return term.label if leads_to == [term.pk] else f"#{term.pk}"


def save_rule(term: str, kind: Kind, label: str, codes: Iterable[Code]) -> HeadingRule:
    """Add a rule, or give new codes to the one of the same term, kind and label."""
    with changing(hierarchy=False):
        return _put(_checked(_term_id(term, Lookup()), kind, label, codes))


def change_codes(rule: HeadingRule, codes: Iterable[Code]) -> HeadingRule:
    with changing(hierarchy=False):
        return _put(_checked(rule.term_id, Kind(rule.kind), rule.label, codes))


def delete_rule(rule: HeadingRule) -> None:
    with changing(hierarchy=False):
        rule.delete()


def import_rules(
    files: Sequence[InputFile], *, replace: bool = False, dry_run: bool = False
) -> RulesSummary:
    """`replace` also removes the rules that the files do not hold."""
    summary = RulesSummary()
    rules: dict[tuple[int | None, str, str], HeadingRule] = {}
    for file in files:
        earlier, found = len(summary.rejections), False
        for rule in _read(file, summary):
            first = rules.setdefault((rule.term_id, rule.kind, rule.key), rule)
            first.codes = [code.value for code in Code if code in first.codes + rule.codes]
            found = True
        if not found:
            raise UnreadableFileError(summary.nothing_in(file.name, "rules", since=earlier))
    if replace and summary.rejections:
        raise PostieError(f"Nothing was replaced, as a row was rejected. {summary.rejections[0]}")
    with nullcontext() if dry_run else changing(hierarchy=False):
        stored = {(r.term_id, r.kind, r.key): r for r in HeadingRule.objects.all()}
        new = [rule for name, rule in rules.items() if name not in stored]
        gone = [old for name, old in stored.items() if replace and name not in rules]
        both = [(rules[name], old) for name, old in stored.items() if name in rules]
        changed = [r for r, old in both if (r.label, r.codes) != (old.label, old.codes)]
        if not dry_run:
            HeadingRule.objects.bulk_create(new, batch_size=2000)
            HeadingRule.objects.filter(pk__in=among(old.pk for old in gone)).delete()
            for rule in changed:
                _put(rule)
    summary.read, summary.created = len(rules), len(new)
    summary.updated, summary.deleted = len(changed), len(gone)
    summary.unchanged = summary.read - summary.created - summary.updated
    return summary


def _read(file: InputFile, summary: ImportSummary) -> Iterator[HeadingRule]:
    table, lookup = read_table(file, _COLUMNS), Lookup()
    lookup.prefetch((row["term"], "") for row in table if isinstance(row, Row))
    for row in [*table.unread_columns(), *table]:
        if not isinstance(row, Row):
            summary.note(file.name, row)
            continue
        try:
            term_id, codes = (
                _term_id(row["term"], lookup),
                read_codes("|".join(row.values("codes"))),
            )
            named = [(kind, text) for c, kind in _KIND_COLUMNS.items() for text in row.values(c)]
            if named or codes:
                yield from [_checked(term_id, *name, codes) for name in named or [(Kind.TERM, "")]]
        except PostieError as error:
            summary.note(file.name, Rejected(row.place, str(error)))


def _term_id(label: str, lookup: Lookup) -> int | None:
    if not label.strip():
        return None
    matches = lookup.find(label)
    if not matches and label.startswith("#"):
        return term_named(label).pk
    if len(matches) != 1:
        fault = "leads to several terms" if matches else "is not in the thesaurus"
        raise PostieError(f"“{label[:100]}” {fault}.")
    return matches[0].term_id


def _checked(term_id: int | None, kind: Kind, label: str, codes: Iterable[Code]) -> HeadingRule:
    label, chosen = tidy(label), set(codes)
    if kind is Kind.TERM and label:
        raise PostieError(f"Say what kind of subdivision “{label[:100]}” is.")
    if kind in _OF_ONE_TERM and not term_id:
        raise PostieError(
            f"Name the term that this {'homograph definition' if label else 'rule'} is for."
        )
    if kind in _OF_NO_TERM and (term_id or chosen):
        raise PostieError(f"A {kind} subdivision takes neither a term nor codes.")
    if kind is not Kind.TERM and not (heading_key(label) and len(label) <= LABEL_LENGTH):
        raise PostieError(f"A subdivision needs a label of 1 to {LABEL_LENGTH} characters.")
    names = [code.value for code in Code if code in chosen]
    return HeadingRule(
        term_id=term_id, kind=kind.value, label=label, key=heading_key(label), codes=names
    )


def _put(rule: HeadingRule) -> HeadingRule:
    return HeadingRule.objects.update_or_create(
        term=rule.term,
        kind=rule.kind,
        key=rule.key,
        defaults={"label": rule.label, "codes": rule.codes},
    )[0]
