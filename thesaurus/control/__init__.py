"""Heading control: from what an indexer typed to a term, or to a question for a person."""
