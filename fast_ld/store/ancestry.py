"""What lies above a heading, by every way up."""

from fast_ld.store.release import Release


def ways_up(release: Release, n: int) -> set[tuple[int, int]]:
    """The broader links of the heading and of all above it, each as the lower number and the upper."""
    rows = release.db.execute(
        "WITH RECURSIVE above (n) AS (SELECT ? UNION SELECT target FROM broader JOIN above USING (n))"
        " SELECT n, target FROM above JOIN broader USING (n)",
        (n,),
    )
    return set(rows)


def numbers_above(release: Release, n: int) -> set[int]:
    return {upper for _, upper in ways_up(release, n)}
