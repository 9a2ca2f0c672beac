import pytest

from fast_ld.faceting.renamings import topic_rule


@pytest.mark.parametrize(
    ("under", "text", "label"),
    [
        ("any", "Antiquities", "Antiquities"),
        ("any", "Foreign opinion", "Public opinion"),
        ("war", "Participation", "Military participation"),
    ],
)
def test_a_rule_with_an_ending_leaves_no_punctuation_where_there_is_none(under, text, label):
    assert topic_rule(under, text).label == label
