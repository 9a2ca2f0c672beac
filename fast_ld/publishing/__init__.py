"""Making releases: from input files or from changes, through linking and validation, to the pointer."""
