"""SQL that takes, from the records in `heading`, the parts that are looked up or joined.

`{chosen}` is a test of `n`. The connection has the functions `match_key` and `to_number`.
"""

from fast_ld.model.uris import LC_AUTHORITIES


def _each(field: str) -> str:
    return f"FROM heading, json_each(details, '$.{field}') WHERE details NOT NULL AND {{chosen}}"


_FIRST, _SECOND, _THIRD, _FOURTH = (f"json_extract(value, '$[{index}]')" for index in range(4))
_IS_LC = f"{_SECOND} GLOB '{LC_AUTHORITIES}*'"

NAMES = f"""
SELECT match_key(label), facet, n, 'label', '' FROM heading WHERE {{chosen}}
UNION ALL SELECT match_key(value), facet, n, 'variant', value {_each("variants")}
UNION ALL SELECT match_key({_THIRD}), facet, n, 'link', {_THIRD} {_each("matches")}
    AND {_FIRST} = 'exact' AND {_IS_LC} AND {_THIRD} NOT IN ('', label)
    AND match_key({_THIRD}) != match_key(label)"""

RELATIONS = f"""
SELECT n, {_FIRST}, to_number({_SECOND}), {_THIRD}, {_FOURTH} {_each("relations")}
UNION ALL SELECT n, 'not ' || {_FIRST}, to_number({_SECOND}), {_THIRD}, {_FOURTH}
    {_each("cancelled_relations")}
UNION ALL SELECT n, 'merged', to_number(value), '', NULL {_each("merged")}"""

# Links that can clash with no other are left out. A cancellation comes last, and so replaces a link.
CLAIMS = f"""
SELECT n, {_SECOND}, {_FIRST} {_each("matches")}
    AND ({_FIRST} NOT IN ('close', 'focus', 'page', 'successor') OR {_IS_LC})
UNION ALL SELECT n, value, 'cancelled' {_each("cancelled_matches")}"""
