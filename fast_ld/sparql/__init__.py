"""A release's SPARQL index, and the bounded processes that query it."""
