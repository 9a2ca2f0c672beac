"""Lists and spreadsheets: rows and columns, and the headings in them."""
