from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.models import Group
from django.db import models
from django.utils import timezone


def normal_email(email: str) -> str:
    return email.strip().lower()


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email=normal_email(username or ""))

    def librarians(self) -> models.QuerySet["User"]:
        return self.filter(is_librarian=True, is_active=True)

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email, **fields)
        user.set_password(password)
        user.save()
        return user

    def create_superuser(self, email: str, password: str | None = None, **fields: Any) -> "User":
        return self.create_user(email, password, **fields | {"is_librarian": True})


class User(AbstractBaseUser):
    """A reader. A librarian is a reader who may also edit the library."""

    email = models.EmailField(unique=True)
    name = models.CharField(max_length=200, blank=True)
    is_librarian = models.BooleanField("librarian", default=False)
    is_active = models.BooleanField("active", default=True)
    date_joined = models.DateTimeField(default=timezone.now)
    groups = models.ManyToManyField(Group, blank=True, related_name="members")

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "email"
    EMAIL_FIELD = "email"

    def __str__(self) -> str:
        return self.name or self.email

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.email = normal_email(self.email)
        super().save(*args, **kwargs)

    # Django admin asks these three; being a librarian is the only permission there is.
    @property
    def is_staff(self) -> bool:
        return self.is_librarian

    def has_perm(self, perm: str, obj: object = None) -> bool:
        return self.is_active and self.is_librarian

    def has_module_perms(self, app_label: str) -> bool:
        return self.is_active and self.is_librarian
