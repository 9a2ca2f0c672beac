"""LC's own rules: form subdivisions, and how subdivisions combine."""
