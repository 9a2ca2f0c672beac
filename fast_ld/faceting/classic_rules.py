"""The subdivisions of a heading by the rules of the papers alone."""

from collections import defaultdict

from fast_ld.faceting.forms import facet_classic_form
from fast_ld.faceting.matching import Matcher
from fast_ld.faceting.periods import Period, facet_period, parse_period
from fast_ld.faceting.split import Split
from fast_ld.faceting.topics import facet_topic
from fast_ld.lcsh.subdivisions import is_topical
from fast_ld.model.facet import Facet
from fast_ld.model.faceted import Faceted


def facet_classic(split: Split, matcher: Matcher) -> list[Faceted]:
    """The topics, periods and forms of a heading, those in its main heading included."""
    levels: defaultdict[Facet, list[str]] = defaultdict(list)
    levels[split.facet].append(split.name)
    periods = []
    previous_code = ""
    for code, text in split.subdivisions:
        if code == "y" and (period := parse_period(text)):
            periods += _facet_dates(period, matcher)
            if _stays_in_topic(period):
                levels[Facet.TOPICAL].append(text)
        elif _is_form(code, text, previous_code):
            levels[Facet.FORM].append(text)
        elif code in "xy":
            levels[Facet.TOPICAL].append(text)
        previous_code = code
    topic, form = levels[Facet.TOPICAL], levels[Facet.FORM]
    topics = facet_topic(topic, matcher) if topic else []
    forms = facet_classic_form(form, matcher) if form else []
    return topics + periods + forms


def _facet_dates(period: Period, matcher: Matcher) -> list[Faceted]:
    dates = [facet_period(period.span, "period")] if period.span else []
    return dates + facet_topic([period.name], matcher, "geological period") if period.topic else dates


def _stays_in_topic(period: Period) -> bool:
    """A named period is a level of its topic, and so are dates that cannot be read."""
    return not period.topic and (bool(period.name) or period.span is None)


def _is_form(code: str, text: str, previous_code: str) -> bool:
    """A form, or what qualifies one, as the language does in Dictionaries--French."""
    return code == "v" or (code == "x" and previous_code == "v" and not is_topical(text))
