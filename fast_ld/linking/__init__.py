"""Deriving the links that records imply: the hierarchy, the tree of places and LC matches."""
