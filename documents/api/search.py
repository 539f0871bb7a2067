from typing import Any

from django.http import StreamingHttpResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from common.pages.access import signed_in
from common.rest.paging import PagingSerializer, page_schema, paged
from common.rest.parsing import valid
from documents.reports.downloads import results_download
from documents.reports.results import RESULT_FORMATS
from documents.search.facets import facets
from documents.search.finding import Search, Sort, search


class QuerySerializer(serializers.Serializer[None]):
    q = serializers.CharField(trim_whitespace=False, help_text="In the search language.")
    across_links = serializers.BooleanField(default=False)


class SortedQuerySerializer(QuerySerializer):
    sort = serializers.ChoiceField([sort.value for sort in Sort], default=Sort.DATE.value)


class ResultsExportSerializer(SortedQuerySerializer):
    format = serializers.ChoiceField(list(RESULT_FORMATS))
    abstracts = serializers.BooleanField(default=True)


class FoundDocumentSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="document.id")
    accession = serializers.CharField(source="document.accession")
    title = serializers.CharField(source="document.title")
    authors = serializers.ListField(source="document.authors", child=serializers.CharField())
    date = serializers.CharField(source="document.date")
    journal = serializers.CharField(source="document.journal")
    project = serializers.CharField(source="document.project")
    type = serializers.CharField(source="document.type")
    doi = serializers.CharField(source="document.doi")
    abstract = serializers.CharField(source="document.abstract")


class SearchReasonSerializer(serializers.Serializer[Any]):
    link = serializers.CharField(help_text="Empty for a fact of the document.")
    path = serializers.ListField(
        child=serializers.CharField(), help_text="From the indexer's term to the one searched for."
    )
    role = serializers.CharField()
    implied = serializers.BooleanField(help_text="Posted through a relation that is not printed.")


class SearchHitSerializer(FoundDocumentSerializer):
    links = serializers.ListField(child=serializers.CharField())
    matched = SearchReasonSerializer(source="reasons", many=True)


class OperandSerializer(serializers.Serializer[Any]):
    query = serializers.CharField()
    documents = serializers.IntegerField()
    note = serializers.CharField()


class FacetSerializer(serializers.Serializer[Any]):
    label = serializers.CharField()  # type: ignore[assignment]
    documents = serializers.IntegerField()
    query = serializers.CharField(help_text="The search, narrowed by this.")


class FacetsSerializer(serializers.Serializer[Any]):
    terms = FacetSerializer(many=True)
    roles = FacetSerializer(many=True)
    years = FacetSerializer(many=True)


def asked(request: Request, serializer: type[serializers.Serializer[None]]) -> dict[str, Any]:
    # As a plain dict, or a boolean that is left out would count as false, not as its default.
    return valid(serializer, request.query_params.dict())


def found_by(request: Request, values: dict[str, Any]) -> Search:
    sort = Sort(values.get("sort", Sort.DATE))
    return search(values["q"], signed_in(request), across_links=values["across_links"], sort=sort)


class SearchView(APIView):
    @extend_schema(
        operation_id="search",
        parameters=[SortedQuerySerializer, PagingSerializer],
        responses=page_schema(
            "SearchResults",
            SearchHitSerializer,
            read_as=serializers.CharField(),
            operands=OperandSerializer(many=True),
        ),
    )
    def get(self, request: Request) -> Response:
        """Search the collection."""
        found = found_by(request, asked(request, SortedQuerySerializer))
        response = paged(request, found, SearchHitSerializer)
        response.data["read_as"] = found.read_as
        response.data["operands"] = OperandSerializer(found.steps(), many=True).data
        return response


class FacetsView(APIView):
    @extend_schema(parameters=[QuerySerializer], responses=FacetsSerializer)
    def get(self, request: Request) -> Response:
        """Terms, roles and years to narrow a search by."""
        found = found_by(request, asked(request, QuerySerializer))
        return Response(FacetsSerializer(facets(found)).data)


class ExportView(APIView):
    @extend_schema(
        parameters=[ResultsExportSerializer], responses={(200, "*/*"): OpenApiTypes.BINARY}
    )
    def get(self, request: Request) -> StreamingHttpResponse:
        """All that a search finds, as a file."""
        values = asked(request, ResultsExportSerializer)
        found = found_by(request, values)
        user = signed_in(request)
        return results_download(
            found.ids(), values["format"], found.read_as, values["abstracts"], user
        )


urlpatterns = [
    path("search/", SearchView.as_view(), name="search"),
    path("search/facets/", FacetsView.as_view(), name="search-facets"),
    path("search/export/", ExportView.as_view(), name="search-export"),
]
