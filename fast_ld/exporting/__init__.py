"""Choosing concepts from a release and handing them to the writers: dumps, lists and differences."""
