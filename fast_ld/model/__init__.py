"""Headings, concepts, ids and text: the values that every other package passes around."""
