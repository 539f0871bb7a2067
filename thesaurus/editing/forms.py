"""The forms of the pages that change a term."""

from typing import Any

from django import forms
from django.http import QueryDict

from common.errors import PostieError
from common.files.cells import split_values
from thesaurus.completion.widgets import term_input
from thesaurus.concepts import Use, UseCode
from thesaurus.editing import relations, terms
from thesaurus.editing.naming import term_named
from thesaurus.models import Section, Term, Vocabulary
from thesaurus.trace import EditSummary

_MOST_TERMS = 50


def _named(text: str, besides: Term | None = None) -> Term:
    try:
        return term_named(text, indirectly=True, besides=besides)
    except PostieError as error:
        raise forms.ValidationError(str(error)) from None


def _all_named(text: str, besides: Term | None = None) -> list[Term]:
    if len(labels := split_values(text)) > _MOST_TERMS:
        raise forms.ValidationError(f"Name at most {_MOST_TERMS} terms.")
    return list(dict.fromkeys(_named(label, besides) for label in labels))


def _scope_note() -> forms.CharField:
    return forms.CharField(
        required=False,
        widget=forms.Textarea({"rows": 4}),
        help_text="What the term covers, and what it does not.",
    )


class NewTermForm(forms.Form):
    label = forms.CharField(widget=forms.TextInput({"autofocus": True}))
    broader = forms.CharField(
        label="Broader terms",
        required=False,
        widget=term_input(several=True),
        help_text="What it posts on, with | between them. Empty for a top term.",
    )
    scope_note = _scope_note()
    section = forms.ModelChoiceField(
        Section.objects.all(), required=False, empty_label="That of its broader term"
    )
    vocabulary = forms.ChoiceField(required=False)
    trade_name = forms.BooleanField(label="It is a trade name", required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        names = Vocabulary.objects.values_list("name", "name")
        if len(names) > 1:
            choices = [("", "That of its broader term"), *names]
            self.fields["vocabulary"] = forms.ChoiceField(choices=choices, required=False)
        else:
            del self.fields["vocabulary"]

    def clean_broader(self) -> list[Term]:
        return _all_named(self.cleaned_data["broader"])


class EditForm(forms.Form):
    """A change to one term."""

    heading = explanation = ""

    def __init__(self, term: Term, data: QueryDict | None = None, **options: Any) -> None:
        self.term = term
        super().__init__(data, **options)
        self.prepare()

    def prepare(self) -> None:
        """Fit the fields to the term."""

    def apply(self, **how: Any) -> EditSummary:
        raise NotImplementedError


class DetailsForm(EditForm):
    scope_note = _scope_note()
    section = forms.ModelChoiceField(Section.objects.all(), empty_label=None)
    identifiers = forms.CharField(
        required=False,
        widget=forms.Textarea({"rows": 2}),
        help_text="What others call it, such as a MeSH UI or a URI; one a line.",
    )
    trade_name = forms.BooleanField(label="It is a trade name", required=False)

    def prepare(self) -> None:
        values = self.term.identifiers.order_by("pk").values_list("value", flat=True)
        self.initial = {
            "scope_note": self.term.scope_note,
            "section": self.term.section_id,
            "identifiers": "\n".join(values),
            "trade_name": self.term.trade_name,
        }

    def apply(self, **how: Any) -> EditSummary:
        given = self.cleaned_data | {"identifiers": self.cleaned_data["identifiers"].splitlines()}
        return terms.change_term(self.term, **given, **how)


class RelationForm(EditForm):
    use = forms.TypedChoiceField(
        label="Use code",
        coerce=Use,
        choices=[(use.value, f"{use.meaning} ({use.printed})") for use in Use],
    )
    other = forms.CharField(label="Term or label", widget=term_input())
    remove = forms.BooleanField(required=False, widget=forms.HiddenInput)

    def apply(self, **how: Any) -> EditSummary:
        change = relations.unrelate if self.cleaned_data["remove"] else relations.relate
        return change(self.term, self.cleaned_data["use"], self.cleaned_data["other"], **how)


class RenameForm(EditForm):
    heading = "Rename"
    explanation = "It stays the same term, so its documents and profiles keep it."
    label = forms.CharField(label="New label", widget=forms.TextInput({"autofocus": True}))
    keep_old = forms.BooleanField(label="Keep the old label as a synonym", required=False)

    def prepare(self) -> None:
        self.initial = {"label": self.term.label, "keep_old": True}

    def apply(self, **how: Any) -> EditSummary:
        return terms.rename(self.term, **self.cleaned_data, **how)


class MoveForm(EditForm):
    heading = "Move"
    explanation = "Its narrower terms go with it, and its documents post on the new broader terms."
    to = forms.CharField(
        label="Put it under",
        required=False,
        widget=term_input(several=True),
        help_text="Terms, with | between them. Empty for the top.",
    )
    away_from = forms.ModelChoiceField(Term.objects.none(), required=False)

    def prepare(self) -> None:
        above = self.term.relations.filter(code=UseCode.POST_ON).values("other")
        self.fields["away_from"] = forms.ModelChoiceField(
            Term.objects.filter(pk__in=above).order_by("sort_key"),
            label="In place of",
            required=False,
            empty_label="All its broader terms",
        )

    def clean_to(self) -> list[Term]:
        return _all_named(self.cleaned_data["to"], self.term)

    def apply(self, **how: Any) -> EditSummary:
        return relations.move(self.term, **self.cleaned_data, **how)


class MergeForm(EditForm):
    heading = "Merge"
    explanation = (
        "For two terms that mean the same. This one becomes a synonym of the other, which takes "
        "over its documents, profile lines, synonyms and relations."
    )
    into = forms.CharField(label="The term that stays", widget=term_input())

    def clean_into(self) -> Term:
        return _named(self.cleaned_data["into"], self.term)

    def apply(self, **how: Any) -> EditSummary:
        return terms.merge(self.term, **self.cleaned_data, **how)


class RetireForm(EditForm):
    heading = "Retire"
    explanation = "No new document will be indexed with it, and its narrower terms move up."
    successor = forms.CharField(
        required=False,
        widget=term_input(),
        help_text="It takes over the documents and profile lines. Without one, they keep the term.",
    )

    def prepare(self) -> None:
        self.initial = {"successor": self.term.successor}

    def clean_successor(self) -> Term | None:
        text = self.cleaned_data["successor"]
        return _named(text, self.term) if text else None

    def apply(self, **how: Any) -> EditSummary:
        return terms.retire(self.term, **self.cleaned_data, **how)


class ReinstateForm(EditForm):
    heading = "Reinstate"
    explanation = "It can be used again. To bring back its documents and relations, undo instead."

    def apply(self, **how: Any) -> EditSummary:
        return terms.reinstate(self.term, **how)


class DeleteForm(EditForm):
    heading = "Delete"
    explanation = "Only a term that no document, profile or narrower term uses can be deleted."

    def apply(self, **how: Any) -> EditSummary:
        return terms.delete_term(self.term, **how)
