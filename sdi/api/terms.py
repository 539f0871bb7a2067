from collections.abc import Callable
from typing import Any

from django.db.models import Q, QuerySet
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter
from rest_framework.serializers import Serializer

from common.labels import find_named
from common.pages.access import signed_in
from common.rest.filters import IdFilter
from common.rest.parsing import valid
from common.rest.permissions import LibrarianWrites
from documents.term_postings import document_counts
from sdi.api._term_serializers import (
    ListedTermSerializer,
    NewTermSerializer,
    TermChangeSerializer,
    TermSerializer,
)
from sdi.term_card import term_card, term_values
from thesaurus.api import _edits as edits
from thesaurus.branches import branches, with_narrower
from thesaurus.browsing.alphabet import containing
from thesaurus.concepts import Use
from thesaurus.editing import relations, terms
from thesaurus.lookup import Lookup
from thesaurus.models import Synonym, Term, Vocabulary
from thesaurus.trace import EditSummary

Rows = QuerySet[Term]
View = Callable[..., Response]


class TermFilter(filters.FilterSet):  # type: ignore[misc]
    q = filters.CharFilter(method="holding", help_text="Words in its label or in a synonym.")
    name = filters.CharFilter(method="called", help_text="A whole label, synonym or identifier.")
    broader = IdFilter(method="under")
    top = filters.BooleanFilter(method="at_the_top")
    vocabulary = filters.CharFilter(method="within")
    section = IdFilter("section")
    retired = filters.BooleanFilter()
    local = filters.BooleanFilter()

    def holding(self, rows: Rows, _: str, text: str) -> Rows:
        synonyms = Synonym.objects.filter(containing(text), hidden=False)
        return rows.filter(containing(text) | Q(pk__in=synonyms.values("term")))

    def called(self, rows: Rows, _: str, text: str) -> Rows:
        return rows.filter(pk__in=[match.term_id for match in Lookup().find(text)])

    def within(self, rows: Rows, _: str, name: str) -> Rows:
        vocabulary = find_named(Vocabulary.objects.all(), name)
        return rows.filter(vocabulary=vocabulary) if vocabulary else rows.none()

    def under(self, rows: Rows, _: str, pk: int) -> Rows:
        return rows.filter(pk__in=branches(pk).values("pk"))

    def at_the_top(self, rows: Rows, _: str, wanted: bool) -> Rows:
        top = Q(pk__in=branches().values("pk"))
        return rows.filter(top if wanted else ~top)


def _edit(shape: type[Serializer[Any]]) -> Callable[[View], Any]:
    def decorate(view: Any) -> Any:
        described = extend_schema(request=shape, responses=edits.EditOutcomeSerializer)
        return described(action(detail=True, methods=["post"])(view))

    return decorate


def _answer(outcome: EditSummary) -> Response:
    return Response(edits.EditOutcomeSerializer(outcome).data)


class Terms(viewsets.GenericViewSet[Term]):
    """The thesaurus. Only librarians see ghost relations and hidden variants, or change it."""

    queryset = with_narrower(Term.objects.select_related("vocabulary"))
    serializer_class = TermSerializer
    permission_classes = (LibrarianWrites,)
    filterset_class = TermFilter
    lookup_value_converter = "int"

    @extend_schema(responses=ListedTermSerializer(many=True))
    def list(self, request: Request) -> Response:
        page: Any = self.paginate_queryset(self.filter_queryset(self.get_queryset()))
        counts = document_counts((term.pk for term in page), signed_in(request))
        rows = [
            term_values(term) | {"documents": counts[term.pk], "has_narrower": term.has_narrower}
            for term in page
        ]
        return self.get_paginated_response(rows)

    def retrieve(self, request: Request, pk: int) -> Response:
        return self._card(self.get_object())

    @extend_schema(request=NewTermSerializer, responses={201: TermSerializer})
    def create(self, request: Request) -> Response:
        asked = self._asked(NewTermSerializer)
        asked["broader"] = [edits.named("broader", text) for text in asked["broader"]]
        added = Term.objects.get(pk=terms.add_term(**asked).term_id or 0)
        return self._card(added, status.HTTP_201_CREATED)

    @extend_schema(request=TermChangeSerializer)
    def partial_update(self, request: Request, pk: int) -> Response:
        terms.change_term(term := self.get_object(), **self._asked(TermChangeSerializer))
        return self._card(term)

    def destroy(self, request: Request, pk: int) -> Response:
        """Only a term that nothing uses."""
        terms.delete_term(self.get_object(), by=signed_in(request).pk)
        return Response(status=status.HTTP_204_NO_CONTENT)

    @_edit(edits.RenamingSerializer)
    def rename(self, request: Request, pk: int) -> Response:
        """Give the term a new label."""
        return _answer(terms.rename(self.get_object(), **self._asked(edits.RenamingSerializer)))

    @_edit(edits.MergingSerializer)
    def merge(self, request: Request, pk: int) -> Response:
        """Make the term a synonym of another, which takes over all that it has."""
        term, asked = self.get_object(), self._asked(edits.MergingSerializer)
        return _answer(terms.merge(term, edits.named("into", asked.pop("into"), term), **asked))

    @_edit(edits.RetiringSerializer)
    def retire(self, request: Request, pk: int) -> Response:
        """A successor takes over its entries and profile lines."""
        term, asked = self.get_object(), self._asked(edits.RetiringSerializer)
        if asked["successor"]:
            asked["successor"] = edits.named("successor", asked["successor"], term)
        return _answer(terms.retire(term, **asked))

    @_edit(edits.DryRunSerializer)
    def reinstate(self, request: Request, pk: int) -> Response:
        """Make a retired term current again."""
        return _answer(terms.reinstate(self.get_object(), **self._asked(edits.DryRunSerializer)))

    @_edit(edits.MovingSerializer)
    def move(self, request: Request, pk: int) -> Response:
        """Put it under other terms, in place of all its broader terms or of `away_from`."""
        term, asked = self.get_object(), self._asked(edits.MovingSerializer)
        asked["to"] = [edits.named("to", text, term) for text in asked["to"]]
        if asked["away_from"]:
            asked["away_from"] = edits.named("away_from", asked["away_from"], term)
        return _answer(relations.move(term, **asked))

    @_edit(edits.RelatingSerializer)
    def relate(self, request: Request, pk: int) -> Response:
        """Add a relation, a synonym or a hidden variant."""
        term, asked = self.get_object(), self._asked(edits.RelatingSerializer)
        return _answer(relations.relate(term, Use(asked.pop("use")), **asked))

    @_edit(edits.RelatingSerializer)
    def unrelate(self, request: Request, pk: int) -> Response:
        """Remove a relation, a synonym or a hidden variant."""
        term, asked = self.get_object(), self._asked(edits.RelatingSerializer)
        return _answer(relations.unrelate(term, Use(asked.pop("use")), **asked))

    def _asked(self, shape: type[Serializer[Any]]) -> dict[str, Any]:
        return valid(shape, self.request.data) | {"by": signed_in(self.request).pk}

    def _card(self, term: Term, code: int = status.HTTP_200_OK) -> Response:
        return Response(term_card(term, signed_in(self.request)).values(), status=code)


router = SimpleRouter(use_regex_path=False)
router.register("terms", Terms, "term")

urlpatterns = router.urls
