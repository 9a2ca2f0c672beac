"""Maps of located places, laid out on the server for `site/templates/map.html` to draw."""
