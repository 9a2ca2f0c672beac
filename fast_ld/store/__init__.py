"""Releases on disk, and all the SQL that reads and writes them. It knows no file format."""
