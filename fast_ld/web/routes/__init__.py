"""The site's addresses: one blueprint for each kind of page and each protocol."""
