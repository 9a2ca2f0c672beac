"""The links, places and years that the headings' own wording implies. Each module is one rule."""
