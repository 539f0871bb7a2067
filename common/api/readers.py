from typing import Any

from django.contrib.auth.models import Group
from django.urls import path
from django_filters import rest_framework as filters
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.generics import RetrieveUpdateDestroyAPIView
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.routers import SimpleRouter
from rest_framework.viewsets import ModelViewSet

from common.accounts import people, welcoming
from common.accounts.groups import save_group
from common.errors import PostieError
from common.models import User
from common.pages.access import signed_in
from common.rest.filters import EmailFilter
from common.rest.permissions import IsLibrarian


class ReaderSerializer(serializers.ModelSerializer[User]):
    groups = serializers.SlugRelatedField(
        "name", many=True, required=False, queryset=Group.objects.all()
    )

    class Meta:
        model = User
        fields = (
            *("id", "email", "name", "groups", "is_librarian", "is_active"),
            *("date_joined", "last_login"),
        )
        read_only_fields = ("date_joined", "last_login")

    def create(self, asked: dict[str, Any]) -> User:
        return self.update(User(), asked)

    def update(self, user: User, asked: dict[str, Any]) -> User:
        groups = asked.pop("groups", None)
        for name, value in asked.items():
            setattr(user, name, value)
        return people.save_user(user, groups)


class MeSerializer(ReaderSerializer):
    groups = serializers.SlugRelatedField("name", many=True, read_only=True)

    class Meta:
        model = User
        fields = ReaderSerializer.Meta.fields
        read_only_fields = tuple(name for name in fields if name != "name")


class GroupSerializer(serializers.ModelSerializer[Group]):
    members = serializers.SlugRelatedField(
        "email", many=True, required=False, queryset=User.objects.all()
    )

    class Meta:
        model = Group
        fields = ("id", "name", "members")

    def create(self, asked: dict[str, Any]) -> Group:
        return self.update(Group(), asked)

    def update(self, group: Group, asked: dict[str, Any]) -> Group:
        group.name = asked.get("name", group.name)
        return save_group(group, asked.get("members"))


class ReaderFilter(filters.FilterSet):  # type: ignore[misc]
    email = EmailFilter()
    name = filters.CharFilter(lookup_expr="icontains")
    group = filters.CharFilter("groups__name")

    class Meta:
        model = User
        fields = ("is_librarian", "is_active")


class Readers(ModelViewSet[User]):
    """Everyone who has an account. For librarians."""

    queryset = User.objects.prefetch_related("groups").order_by("id")
    serializer_class = ReaderSerializer
    permission_classes = (IsLibrarian,)
    filterset_class = ReaderFilter
    lookup_value_converter = "int"

    def perform_destroy(self, user: User) -> None:
        people.delete_user(user)

    @extend_schema(request=None, responses={204: None})
    @action(["post"], detail=True)
    def invite(self, request: Request, pk: int) -> Response:
        """Email the reader a link that signs them in."""
        if not welcoming.invite(self.get_object()):
            raise PostieError("The invitation could not be sent.")
        return Response(status=status.HTTP_204_NO_CONTENT)


class Groups(ModelViewSet[Group]):
    """The groups that restricted documents name. For librarians."""

    queryset = Group.objects.prefetch_related("members").order_by("id")
    serializer_class = GroupSerializer
    permission_classes = (IsLibrarian,)
    filterset_fields = ("name",)
    lookup_value_converter = "int"


class Me(RetrieveUpdateDestroyAPIView[User]):
    """Your own account. Deleting it deletes your profiles, hits, digests and feedback."""

    serializer_class = MeSerializer

    def get_object(self) -> User:
        return signed_in(self.request)

    def perform_destroy(self, user: User) -> None:
        people.delete_user(user)


router = SimpleRouter(use_regex_path=False)
router.register("readers", Readers, "reader")
router.register("groups", Groups, "group")
urlpatterns = [*router.urls, path("me/", Me.as_view(), name="me")]
