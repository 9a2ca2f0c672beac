"""SHACL, and the checks that need the whole graph."""
