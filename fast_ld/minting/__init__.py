"""Choosing the FAST headings that a catalogue or LCSH gives warrant for, and those that need review."""
