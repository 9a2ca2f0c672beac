"""Work on a library's records: adding FAST to them, and establishing the headings that they use."""
