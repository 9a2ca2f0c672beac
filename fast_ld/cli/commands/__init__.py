"""A module a command, each with a `command`.

`fast-ld --help` loads them all, so a command imports the library inside its function, to keep that quick.
"""
