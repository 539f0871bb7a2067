"""A term's page: its cluster, its postings and its people."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import path
from django.views.decorators.http import require_safe

from common.pages.access import signed_in
from documents.search import tree
from documents.term_postings import document_counts, latest_on
from sdi.term_card import term_card
from thesaurus.browsing.cluster import UNPRINTED
from thesaurus.editing.history import history
from thesaurus.models import PolymerFamily, Substance, Term, Vocabulary

_MOST_PEOPLE = 8
_MOST_DOCUMENTS = 5
_MOST_EDITS = 5


@require_safe
def term_page(request: HttpRequest, pk: int) -> HttpResponse:
    user = signed_in(request)
    terms = Term.objects.select_related("section", "vocabulary", "successor")
    term = get_object_or_404(terms, pk=pk)
    card = term_card(term, user)
    cluster, people = card.cluster, card.people
    counts = document_counts((n.id for ns in cluster.uses.values() for n in ns if n.id), user)
    total, *roles = [
        (row, *(str(tree.Term(term.label, row.role, exact)) for exact in (False, True)))
        for row in card.postings
    ]
    families = PolymerFamily.objects.select_related("term", "of")
    context = {
        "term": term,
        "cluster": cluster,
        "uses": [
            (use, use in UNPRINTED, [(named, counts.get(named.id or 0)) for named in listed])
            for use, listed in cluster.uses.items()
            if listed
        ],
        "latest": latest_on(pk, user, _MOST_DOCUMENTS),
        "total": total,
        "roles": roles,
        "people": people[:_MOST_PEOPLE],
        "followers": len(people),
        "own_profiles": user.profiles.filter(lines__term=term).distinct().order_by("name"),
        "several_vocabularies": Vocabulary.objects.count() > 1,
        "substance": Substance.objects.prefetch_related("parts__term").filter(term=term).first(),
        "family": families.filter(of=term).first(),
        "family_of": families.filter(term=term).first(),
        "edits": history(term)[:_MOST_EDITS] if user.is_librarian else (),
    }
    return render(request, "sdi/term.html", context)


urlpatterns = [path("terms/<int:pk>/", term_page, name="term")]
