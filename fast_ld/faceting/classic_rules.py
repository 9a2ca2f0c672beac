"""The subdivisions of a heading by the rules of the papers alone."""

from fast_ld.faceting.forms import facet_classic_form
from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.periods import facet_period, parse_period
from fast_ld.faceting.split import Split
from fast_ld.faceting.topics import facet_topic
from fast_ld.lcsh.subdivisions import is_topical
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted


def facet_classic(split: Split, matcher: Matcher) -> list[Faceted]:
    """The topics, periods and forms of a heading, those in its main heading included."""
    topic = [split.name] if split.facet is Facet.TOPICAL and split.main else []
    forms = [split.name] if split.facet is Facet.FORM and split.main else []
    periods = []
    previous = ""
    for code, text in split.subdivisions:
        period = parse_period(text) if code == "y" else None
        if period and period.span:
            periods.append(facet_period(period.span, "period"))
        if period and period.topic:
            periods += facet_topic([period.name], matcher, "geological period")
        elif code == "y" and (period is None or period.name or not period.span):
            topic.append(text)
        elif code == "v" or (code == "x" and previous == "v" and not is_topical(text)):
            forms.append(text)
        elif code == "x":
            topic.append(text)
        previous = code
    found = facet_topic(topic, matcher) if topic else []
    return found + periods + (facet_classic_form(forms, matcher) if forms else [])
