"""Releases on disk: the database, search and the SPARQL index."""
