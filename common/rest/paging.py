"""Pages of a queryset or of any other list, and their schema."""

from typing import Any

from drf_spectacular.utils import inline_serializer
from rest_framework import serializers
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.response import Response


class Paging(PageNumberPagination):
    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 1000


class PagingSerializer(serializers.Serializer[None]):
    """For the schema; `Paging` reads these."""

    page = serializers.IntegerField(min_value=1, required=False)
    page_size = serializers.IntegerField(min_value=1, required=False)


def page_schema(name: str, item: type[serializers.Serializer[Any]], **more: Any) -> Any:
    fields: dict[str, Any] = {
        "count": serializers.IntegerField(),
        "next": serializers.CharField(allow_null=True),
        "previous": serializers.CharField(allow_null=True),
        "results": item(many=True),
    }
    return inline_serializer(name, fields | more)


def paged(request: Request, items: Any, item: type[serializers.Serializer[Any]]) -> Response:
    paging = Paging()
    page: Any = paging.paginate_queryset(items, request)
    return paging.get_paginated_response(item(page, many=True).data)
