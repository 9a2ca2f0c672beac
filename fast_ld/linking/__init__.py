"""The links that records imply: hierarchy, areas and LC matches."""
