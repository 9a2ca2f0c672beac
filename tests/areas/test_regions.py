from fast_ld.areas.regions import reason_left_empty


def test_a_grouping_that_is_left_empty_says_why():
    assert reason_left_empty("Developing countries") == (
        "This grouping is given no members, because which places belong to it is a matter of opinion."
    )
    assert reason_left_empty("Scandinavia") is None
