"""Publish FAST subject headings as linked data."""
