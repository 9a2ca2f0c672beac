"""The MARC geographic areas, and where a place stands among them. It knows no file and no database."""
