"""A digest of the rules, by which a release knows whether today's would link it otherwise."""

from functools import cache
from hashlib import blake2b
from importlib.metadata import version

from fast_ld.resources import VOCAB
from fast_ld.store.draft import Draft
from fast_ld.store.release import Release


def has_todays_rules(release: Release) -> bool:
    return bool(release.meta("rules") == digest_rules())


def record_rules(draft: Draft) -> None:
    draft.set_meta("rules", digest_rules())


@cache
def digest_rules() -> str:
    """Of every table, and of fast-ld's version, which stands for the rules that are code."""
    digest = blake2b(version("fast-ld").encode(), digest_size=12)
    for name in sorted(path.relative_to(VOCAB).as_posix() for path in VOCAB.rglob("*.tsv")):
        digest.update(name.encode() + (VOCAB / name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()
