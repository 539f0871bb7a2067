"""Checking pasted headings, and keeping the control lists."""

from django import forms
from django.contrib import messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.views.decorators.http import require_http_methods

from common.labels import fold
from common.pages.access import librarian_required
from common.pages.forms import errors_on, posted
from common.pages.paging import page_of
from common.pages.queries import ids_in
from thesaurus.completion.widgets import term_input
from thesaurus.control import rules
from thesaurus.control.checking import MOST_AT_ONCE, check_headings
from thesaurus.control.codes import Code
from thesaurus.control.keys import heading_key
from thesaurus.control.rulebook import Kind
from thesaurus.control.verdicts import Query
from thesaurus.lookup import Lookup
from thesaurus.models import HeadingRule, Term

_KINDS = {
    Kind.TERM: "The term itself",
    Kind.QUALIFIER: "Qualifier",
    Kind.CATEGORY: "Category",
    Kind.HOMOGRAPH: "Homograph definition",
    Kind.GENERAL: "General subdivision",
    Kind.PERIOD: "Period subdivision",
    Kind.PLACE: "Place subdivision",
}


class CheckForm(forms.Form):
    headings = forms.CharField(widget=forms.Textarea({"rows": 6}), help_text="One a line.")

    def clean_headings(self) -> list[str]:
        lines = list(filter(None, map(str.strip, self.cleaned_data["headings"].splitlines())))
        if len(lines) > MOST_AT_ONCE:
            raise forms.ValidationError(
                f"At most {MOST_AT_ONCE:,} at once; `postie headings check` takes any number."
            )
        return lines


class CodesForm(forms.Form):
    codes = forms.TypedMultipleChoiceField(
        required=False,
        coerce=Code,
        choices=[(code.value, f"{code.meaning} ({code.cas})") for code in Code],
        widget=forms.CheckboxSelectMultiple,
    )


class RuleForm(CodesForm):
    field_order = ("term", "kind", "label", "codes")
    term = forms.CharField(
        required=False,
        widget=term_input(),
        help_text="Leave empty for a subdivision that any term may take.",
    )
    kind = forms.TypedChoiceField(label="Applies to", choices=list(_KINDS.items()), coerce=Kind)
    label = forms.CharField(label="Subdivision", required=False, help_text="As in “properties”.")


@librarian_required
@require_http_methods(["GET", "POST"])
def check(request: HttpRequest) -> HttpResponse:
    form = CheckForm(posted(request))
    lines = form.cleaned_data["headings"] if form.is_valid() else []
    checked = list(check_headings((Query(line), "") for line in lines))
    return render(request, "thesaurus/heading_check.html", {"form": form, "checked": checked})


@librarian_required
@require_http_methods(["GET", "POST"])
def lists(request: HttpRequest) -> HttpResponse:
    term = next((get_object_or_404(Term, pk=pk) for pk in ids_in(request, "term")), None)
    form = RuleForm(posted(request), initial={"term": term and rules.name_of(term, Lookup())})
    if form.is_valid():
        with errors_on(form):
            messages.success(request, f"Saved: {rules.save_rule(**form.cleaned_data)}.")
            return redirect("heading-lists")
    text, listed = request.GET.get("q", "").strip(), rules.all_rules()
    if term:
        listed = listed.filter(term=term)
    if text:
        in_label = Q(key__contains=heading_key(text) or text)
        listed = listed.filter(in_label | Q(term__key__contains=fold(text)))
    context = {"form": form, "page": page_of(request, listed), "text": text, "term": term}
    return render(request, "thesaurus/heading_lists.html", context)


@librarian_required
@require_http_methods(["GET", "POST"])
def rule(request: HttpRequest, pk: int) -> HttpResponse:
    stored = get_object_or_404(HeadingRule, pk=pk)
    if "delete" in request.POST:
        rules.delete_rule(stored)
        messages.success(request, f"Removed: {stored}.")
        return redirect("heading-lists")
    form = CodesForm(posted(request), initial={"codes": stored.codes})
    if form.is_valid():
        with errors_on(form):
            messages.success(request, f"Saved: {rules.change_codes(stored, **form.cleaned_data)}.")
            return redirect("heading-lists")
    return render(request, "thesaurus/heading_rule.html", {"form": form, "rule": stored})


urlpatterns = [
    path("headings/check/", check, name="heading-check"),
    path("headings/lists/", lists, name="heading-lists"),
    path("headings/lists/<int:pk>/", rule, name="heading-rule"),
]
