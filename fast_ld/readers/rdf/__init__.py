"""RDF in each of its syntaxes, and the authorities that OCLC and LC describe in it."""
