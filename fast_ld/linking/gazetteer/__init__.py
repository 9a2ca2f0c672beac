"""Finds FAST's places in the gazetteer. docs/gazetteer.md gives the rules and their reasons."""
