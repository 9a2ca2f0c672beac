"""Finding headings by their words, and browsing them in order."""
