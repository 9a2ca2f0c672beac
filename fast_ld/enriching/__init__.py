"""Rewriting a catalogue's MARC records: adding FAST, and recoding form subdivisions."""
