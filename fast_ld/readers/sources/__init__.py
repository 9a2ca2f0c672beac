"""Opening input: folders, archives and encodings, and telling a file's format by its content."""
