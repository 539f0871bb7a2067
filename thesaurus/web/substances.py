"""The register of substances and polymers. Anyone may read it."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.views.decorators.http import require_POST

from common.errors import PostieError
from common.files.cells import split_values
from common.pages.access import librarian_required
from common.pages.forms import errors_on, posted
from common.pages.paging import page_of
from common.pages.queries import ids_in
from thesaurus.chemistry import substances as register
from thesaurus.completion.widgets import term_input
from thesaurus.models import Substance, Term


class SubstanceForm(forms.Form):
    term = forms.CharField(widget=term_input())
    registry_number = forms.CharField(required=False, help_text="A CAS number, or your own.")
    formula = forms.CharField(required=False, help_text="Such as C2H3Cl or CH2=CHCl.")


class PolymerForm(forms.Form):
    name = forms.CharField(widget=term_input(), help_text="A term that is there, or a new one.")
    monomers = forms.CharField(
        widget=term_input(several=True), help_text="Terms, with | between them."
    )
    classes = forms.CharField(
        label="Class terms",
        required=False,
        widget=term_input(several=True),
        help_text="What tells it from other polymers of these monomers, such as Graft polymers.",
    )
    registry_number = forms.CharField(required=False)


class RemovalForm(forms.Form):
    term = forms.ModelChoiceField(Term.objects.all())


def substances(request: HttpRequest) -> HttpResponse:
    text, family = (request.GET.get(name, "").strip() for name in ("q", "of"))
    found = register.substances(text)
    if family:
        found = found.filter(pk__in=register.polymers_of(family).values("pk"))
    term = register.family_term(family) if family else None
    context = {"page": page_of(request, found), "text": text, "family": family, "family_term": term}
    return render(request, "thesaurus/chemistry/substances.html", context)


@librarian_required
def edit_substance(request: HttpRequest) -> HttpResponse:
    shown = next((get_object_or_404(Term, pk=pk) for pk in ids_in(request, "term")), None)
    form = SubstanceForm(posted(request), initial=_stored(shown) if shown else None)
    if form.is_valid():
        label, number, formula = (form.cleaned_data[name] for name in form.fields)
        with errors_on(form):
            # Only a form that showed a term's stored values can be taken to clear one.
            if shown and not shown.retired and label == shown.label:
                return _saved(request, register.set_substance(shown, number, formula))
            return _saved(request, register.set_substance(label, number or None, formula or None))
    return render(request, "thesaurus/chemistry/form.html", {"form": form, "title": "Substance"})


@librarian_required
def add_polymer(request: HttpRequest) -> HttpResponse:
    form = PolymerForm(posted(request), initial=request.GET.dict())
    if form.is_valid():
        given = form.cleaned_data
        monomers, classes = (split_values(given[name]) for name in ("monomers", "classes"))
        with errors_on(form):
            number = given["registry_number"]
            polymer = register.register_polymer(given["name"], monomers, classes, number)
            return _saved(request, polymer)
    return render(request, "thesaurus/chemistry/form.html", {"form": form, "title": "New polymer"})


@librarian_required
@require_POST
def remove(request: HttpRequest) -> HttpResponse:
    if not (form := RemovalForm(request.POST)).is_valid():
        raise PostieError("That term is not in the register.")
    register.unregister(term := form.cleaned_data["term"])
    messages.success(request, f"Removed {term} from the register. Its term stays.")
    return redirect("substances")


def _stored(term: Term) -> dict[str, object]:
    values = Substance.objects.filter(term=term).values("registry_number", "formula").first()
    return {"term": term.label, **(values or {})}


def _saved(request: HttpRequest, substance: Substance) -> HttpResponse:
    messages.success(request, f"Registered {substance}.")
    return redirect("substances")


urlpatterns = [
    path("chemistry/substances/", substances, name="substances"),
    path("chemistry/substances/edit/", edit_substance, name="substance-edit"),
    path("chemistry/substances/remove/", remove, name="substance-remove"),
    path("chemistry/polymers/new/", add_polymer, name="polymer-new"),
]
