"""LC's rule tables: form subdivisions, free-floating subdivisions and the sheets that list them."""
