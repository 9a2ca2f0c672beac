"""Headings, concepts, ids and text. No I/O, and nothing here imports the other packages."""
