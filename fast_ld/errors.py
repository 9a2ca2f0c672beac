"""The errors that the command line and the site turn into a plain message."""

AFTER_DAMAGE = "`fast-ld rollback` goes back to the last sound release, and keeps the published URIs"


class FastLdError(Exception):
    """Something went wrong that the user can act on. The message says what, and what to do."""


class InputError(FastLdError):
    """A file, record or heading cannot be read."""


class LimitError(InputError):
    """Input is over a limit. The message names the setting that raises it."""


class StoreError(FastLdError):
    """A store is missing, damaged, in use or of a newer format."""


class DamagedStoreError(StoreError):
    """A release's database cannot be read."""

    @classmethod
    def at(cls, path: object, cause: object) -> "DamagedStoreError":
        return cls(f"{path} is missing or damaged ({cause}); {AFTER_DAMAGE}")


class ValidationError(FastLdError):
    """A release has violations, so it was not made current."""


class QueryError(FastLdError):
    """A SPARQL query is malformed, refused or stopped."""
