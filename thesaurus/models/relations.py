from django.db import models

from thesaurus.concepts import UseCode
from thesaurus.models.terms import Term, Vocabulary

TREE_NUMBER_LENGTH = 200


class Relation(models.Model):
    """One fact about two terms. GT is a PO read backwards; RT is stored once, lower id first."""

    CODES = (
        (UseCode.POST_ON.value, "PO"),
        (UseCode.RELATED.value, "RT"),
        (UseCode.SEE_ALSO.value, "SEE ALSO"),
        (UseCode.GHOST_POST_ON.value, "ghost PO"),
    )

    term = models.ForeignKey(Term, models.CASCADE, db_index=False, related_name="relations")
    code = models.PositiveSmallIntegerField("use code", choices=CODES)
    other = models.ForeignKey(Term, models.CASCADE, related_name="inverse_relations")
    edition_of = models.ForeignKey(
        Vocabulary,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        help_text="The vocabulary whose file stated it; empty if a librarian did.",
    )
    from_tree = models.BooleanField(
        default=False, help_text="A parent by tree number. The numbers decide what it posts on."
    )

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["term", "code", "other"], name="one_relation"),
        )

    def __str__(self) -> str:
        return f"{self.term} {self.get_code_display()} {self.other}"


def as_stored(term: int, code: int, other: int) -> tuple[int, int, int]:
    if code == UseCode.GENERIC_TO:
        return other, UseCode.POST_ON.value, term
    if code == UseCode.RELATED:
        return min(term, other), int(code), max(term, other)
    return term, int(code), other


class TreeNumber(models.Model):
    term = models.ForeignKey(Term, models.CASCADE, related_name="tree_numbers")
    number = models.CharField(max_length=TREE_NUMBER_LENGTH, db_index=True)

    def __str__(self) -> str:
        return self.number


class PostOn(models.Model):
    """The closure: a row for every other term that `term` posts on. Derived, never edited."""

    term = models.ForeignKey(Term, models.CASCADE, db_index=False, related_name="posts_on")
    target = models.ForeignKey(Term, models.CASCADE, related_name="posted_from")
    ghost = models.BooleanField(help_text="Every way there takes a ghost relation.")

    class Meta:
        constraints = (models.UniqueConstraint(fields=["term", "target"], name="one_post_on"),)

    def __str__(self) -> str:
        return f"{self.term} posts on {self.target}"
