"""From model objects to bytes: RDF, MARC and tables, one module a format."""
