"""How LC writes a heading: its names and places, its subdivisions and the sheets that list them."""
