"""From bytes to records to model objects, one module a format."""
