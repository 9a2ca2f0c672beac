import pytest

from fast_ld.faceting.renamings import topic_rule


@pytest.mark.parametrize(
    ("under", "text", "label"),
    [
        ("place", "Antiquities", "Antiquities"),
        ("place", "Foreign opinion", "Public opinion"),
        ("event", "Participation", "Military participation"),
    ],
)
def test_a_rule_with_an_ending_leaves_no_punctuation_where_there_is_none(under, text, label):
    assert topic_rule(under, text).label == label
