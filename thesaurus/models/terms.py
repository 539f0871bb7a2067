from typing import Any

from django.db import models

from common.labels import fold, sort_key, tidy

LABEL_LENGTH = 500
NAME_LENGTH = 100
LANGUAGE_LENGTH = 35
GENERAL_SECTION = 1
CHEMICALS_SECTION = 2


class Vocabulary(models.Model):
    name = models.CharField(max_length=NAME_LENGTH, unique=True)
    precedence = models.PositiveIntegerField(help_text="The lowest wins a shared label.")

    class Meta:
        ordering = ("precedence", "id")
        verbose_name_plural = "vocabularies"

    def __str__(self) -> str:
        return self.name


class Section(models.Model):
    number = models.PositiveIntegerField(primary_key=True)
    name = models.CharField(max_length=NAME_LENGTH, unique=True)

    class Meta:
        ordering = ("number",)

    def __str__(self) -> str:
        return f"{self.number} {self.name}"


class Labelled(models.Model):
    label = models.CharField(max_length=LABEL_LENGTH)
    key = models.TextField(editable=False)
    sort_key = models.BinaryField()

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.label

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.label = tidy(self.label)
        self.key = fold(self.label)
        self.sort_key = sort_key(self.label)
        super().save(*args, **kwargs)


class Term(Labelled):
    """A preferred term: use code 1, or 0 if it is a trade name."""

    vocabulary = models.ForeignKey(Vocabulary, models.PROTECT, related_name="terms")
    section = models.ForeignKey(
        Section, models.PROTECT, default=GENERAL_SECTION, related_name="terms"
    )
    trade_name = models.BooleanField(default=False)
    scope_note = models.TextField(blank=True)
    mappings = models.JSONField(default=list, blank=True)
    local = models.BooleanField(
        default=False, help_text="Added by a librarian, so a new edition leaves it alone."
    )
    retired = models.BooleanField(default=False)
    successor = models.ForeignKey(
        "self", models.PROTECT, null=True, blank=True, related_name="predecessors"
    )

    class Meta:
        indexes = (models.Index(fields=["key"]), models.Index(fields=["sort_key"]))

    def get_absolute_url(self) -> str:
        return f"/terms/{self.pk}/"


class Synonym(Labelled):
    """A SEE entry (use code 6); read from its term, SF (2)."""

    term = models.ForeignKey(Term, models.CASCADE, db_index=False, related_name="synonyms")
    hidden = models.BooleanField(default=False, help_text="Accepted as input, never printed.")
    language = models.CharField(max_length=LANGUAGE_LENGTH, blank=True)
    local = models.BooleanField(default=False)

    class Meta:
        indexes = (models.Index(fields=["key"]),)
        constraints = (models.UniqueConstraint(fields=["term", "label"], name="one_synonym"),)


class Identifier(models.Model):
    """What others call a term: a MeSH UI, a SKOS URI."""

    term = models.ForeignKey(Term, models.CASCADE, related_name="identifiers")
    value = models.CharField(max_length=LABEL_LENGTH)

    class Meta:
        constraints = (models.UniqueConstraint(fields=["value", "term"], name="one_identifier"),)

    def __str__(self) -> str:
        return self.value
