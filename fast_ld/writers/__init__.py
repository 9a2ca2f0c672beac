"""From concepts to RDF, MARC and tables."""
