"""Keeping a vocabulary current: changes to its headings, their cumulation, and their history."""
