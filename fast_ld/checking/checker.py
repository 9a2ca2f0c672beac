"""Checks that an LCSH string is validly built."""

from fast_ld.areas.codes import first_level_named
from fast_ld.checking.categories import Categories, of_main_heading, tag_of
from fast_ld.checking.evidence import Evidence, Keys, is_area
from fast_ld.checking.lc_index import LcHeadings, LcshIndex
from fast_ld.checking.parts import Part, label_of, parts_of
from fast_ld.checking.position import Position
from fast_ld.checking.subdivision_rules import Walk
from fast_ld.checking.subfield_codes import form_coded_as_topic, miscoded
from fast_ld.checking.verdict import Verdict, invalid, unknown, valid
from fast_ld.lcsh.membership import members_named
from fast_ld.lcsh.sheets import GENERAL, describe, sheet_named
from fast_ld.model.heading import Heading

_NAME_TAGS = ("600", "610", "611", "630", "647", "651")
_NEVER_BY_PLACE = ("600", "651")


class Checker:
    """Keep one for many headings: it remembers what it has looked up."""

    def __init__(self, headings: LcHeadings | None = None) -> None:
        self._has_headings = bool(headings)
        self._evidence = Evidence(headings or LcshIndex())

    def check(self, heading: Heading, category: str | None = None) -> Verdict:
        """`category` names the sheet of the main heading, and replaces what would be inferred."""
        sheet = sheet_named(category).number if category else None
        parts = parts_of(heading)
        if heading.tag[1:] in ("48", "55"):
            return unknown(
                "not a subject string", f"a {heading.tag} field is not built by the rules for subjects"
            )
        if _is_malformed(parts):
            return invalid("malformed", "H 1075: a string has a main heading, and no subdivision is empty")
        if fault := miscoded(heading):
            return fault
        verdict = self._judge_by_lcsh(heading, parts) or self._judge_by_sheets(heading, parts, sheet)
        if verdict.verdict == "valid":
            return form_coded_as_topic(heading) or verdict
        return verdict

    def _judge_by_lcsh(self, heading: Heading, parts: list[Part]) -> Verdict | None:
        """The verdict where LC's headings settle it, without the sheets."""
        multiple = next((part for part in parts[1:] if part.is_multiple), None)
        if established := self._evidence.established(tuple(part.key for part in parts)):
            if _has_place_as_topic(parts):
                return None  # a label does not show whether its place is miscoded
            use = ", as a pattern: put one name for the brackets (H 1090)" if multiple else ""
            return valid("established", f"“{established.label}” is established in LCSH{use}")
        if multiple:
            return invalid("multiple", f"H 1090: {multiple} is a pattern; put one name for the brackets")
        return self._see_from_at_start(heading, parts) or self._see_from_around_place(heading, parts)

    def _see_from_at_start(self, heading: Heading, parts: list[Part]) -> Verdict | None:
        keys = tuple(part.key for part in parts)
        for length in range(len(parts), 0, -1):
            if self._evidence.established(keys[:length]):
                break
            if headings := self._evidence.to_use(keys[:length], heading.tag):
                return _see_from(parts[:length], headings, parts[length:])
        return None

    def _see_from_around_place(self, heading: Heading, parts: list[Part]) -> Verdict | None:
        """A place between two levels does not mend a reference."""
        topics = [part for part in parts if part.code != "z"]
        if len(topics) == len(parts):
            return None
        for length in range(len(topics), 1, -1):
            keys = tuple(part.key for part in topics[:length])
            if self._evidence.established(keys):
                break
            if headings := self._evidence.to_use(keys, heading.tag):
                return _see_from(topics[:length], headings, [p for p in parts if p not in topics[:length]])
        return None

    def _judge_by_sheets(self, heading: Heading, parts: list[Part], sheet: str | None) -> Verdict:
        position = self._start(heading, parts, sheet)
        findings = [self._judge_main_heading(position, vouched=sheet is not None)]
        walk = Walk(position, self._evidence)
        for _ in parts[1:]:
            finding = walk.step()
            if finding.verdict == "invalid":
                return finding
            findings.append(finding)
        doubts = [finding for finding in findings if finding.verdict == "unknown"]
        reasons = tuple(reason for finding in doubts or findings for reason in finding.reasons)
        return doubts[0]._replace(reasons=reasons) if doubts else valid("built by the rules", *reasons)

    def _start(self, heading: Heading, parts: list[Part], sheet: str | None) -> Position:
        main = parts[0]
        keys: Keys = (main.key,)
        tag = tag_of(heading, main.text)
        if sheet:
            categories = Categories.of({sheet} - {GENERAL}, certain=True)
        else:
            categories = of_main_heading(heading, main.text, tag, keys, self._evidence)
        is_name = tag in _NAME_TAGS
        by_place = self._evidence.by_place(keys)
        is_surely_name = heading.tag or first_level_named(main.text)
        if by_place is None and tag in _NEVER_BY_PLACE and is_surely_name:
            by_place = False
        lc_knows = bool(sheet) or self._evidence.knows(keys) or (is_name and self._has_headings)
        anchor = None if by_place is False else 0
        return Position(parts, heading.tag, is_name, lc_knows, categories, keys, by_place, anchor=anchor)

    def _judge_main_heading(self, at: Position, *, vouched: bool) -> Verdict:
        main = at.parts[0]
        category = f" comes under {describe(at.categories.sheets, ' and ')}" if at.categories.sheets else ""
        if self._evidence.knows(at.topics):
            also = f", and{category}" if category else ""
            return valid("established", f"{main} is in LCSH{also}")
        if members_named(main.text) or ((vouched or at.is_name) and len(at.parts) > 1):
            return valid("category", f"{main}{category or ' is taken as given'}")
        return self._main_heading_not_found(at)

    def _main_heading_not_found(self, at: Position) -> Verdict:
        main = at.parts[0]
        if at.is_name:
            return unknown(
                "main heading not found", f"{main} is a name, and not among the LC headings at hand"
            )
        if self._has_headings:
            return unknown("main heading not found", f"{main} is not among the LC headings at hand")
        return unknown("no LC headings", f"no LC headings are at hand to confirm {main}")


def _is_malformed(parts: list[Part]) -> bool:
    return not parts or parts[0].code in "vxyz" or not all(part.text.strip() for part in parts)


def _has_place_as_topic(parts: list[Part]) -> bool:
    return any(part.code == "x" and is_area(part.text) for part in parts)


def _see_from(reference: list[Part], headings: list[str], rest: list[Part]) -> Verdict:
    choices = " or ".join(f"“{heading}”" for heading in headings)
    reason = f"“{label_of(reference)}” is a see-from reference in LCSH; use {choices}"
    return invalid("see-from reference", reason, *(label_of([Part("a", use), *rest]) for use in headings))
