"""A term with its cluster, postings and people, as its page, the API and `show` give it."""

from dataclasses import dataclass
from typing import Any

from common.models import User
from documents.term_postings import Posted, postings_by_role
from sdi.expertise.interests import Interest, interests_in
from thesaurus.browsing.cluster import Cluster, cluster_of
from thesaurus.models import Term

_MOST_PEOPLE = 50


@dataclass
class TermCard:
    cluster: Cluster
    postings: list[Posted]
    people: list[Interest]

    def values(self) -> dict[str, Any]:
        cluster = self.cluster
        relations = [
            {"use": use.value, "term_id": n.id, "label": n.label, "language": n.language}
            for use, listed in cluster.uses.items()
            for n in listed
        ]
        return term_values(cluster.term) | {
            "documents": self.postings[0].documents,
            "identifiers": cluster.identifiers,
            "tree_numbers": cluster.tree_numbers,
            "mappings": cluster.term.mappings,
            "relations": relations,
            "paths": [[{"id": n.id, "label": n.label} for n in path] for path in cluster.paths],
            "postings": [row._asdict() for row in self.postings],
            "followers": len(self.people),
            "people": [
                {"email": i.person.email, "name": i.person.name, "weight": i.weight}
                for i in self.people[:_MOST_PEOPLE]
            ],
        }


def term_values(term: Term) -> dict[str, Any]:
    return {
        "id": term.pk,
        "label": term.label,
        "vocabulary": term.vocabulary.name,
        "section": term.section_id,
        "trade_name": term.trade_name,
        "scope_note": term.scope_note,
        "local": term.local,
        "retired": term.retired,
        "successor_id": term.successor_id,
    }


def term_card(term: Term, user: User | None) -> TermCard:
    """None, a command, sees what a librarian does."""
    return TermCard(
        cluster_of(term, unprinted=user is None or user.is_librarian),
        postings_by_role(term.pk, user),
        interests_in([term.pk]).get(term.pk, []),
    )
