"""The rules from LCSH to FAST. They know no file format and no database."""
