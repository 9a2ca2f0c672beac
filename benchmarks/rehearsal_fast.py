"""Generates FAST's MARCXML dump for the rehearsal. The records are not OCLC's.

Each has a real number and label, and LC's real relations where they are known. All else is made up, in the
layout of OCLC's files. The counts of components and of retired topics follow what is reported of them; the
other proportions are guesses.
"""

import random
import re
import unicodedata
import zipfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import islice, starmap
from pathlib import Path

from rehearsal_sources import Sources, Subdivisions

# The name of each facet's file, and how its tags end.
FACETS = {
    "Chronological": "48",
    "Corporate": "10",
    "Event": "47",
    "FormGenre": "55",
    "Geographic": "51",
    "Meeting": "11",
    "Personal": "00",
    "Title": "30",
    "Topical": "50",
}
FIXED_FIELD = "040924nn anznnbabn          || ana     d"
S = "\x1f"  # opens a subfield

_INDICATORS = {"00": "1 ", "10": "2 ", "11": "2 ", "30": " 0"}
# Where a label's next subfield starts, and what stands there in its place.
_DIVISIONS = {
    "00": (re.compile(r"(?<=,) (?=[0-9]{3})"), f"{S}d"),
    "10": (re.compile(r"(?<=[a-z]{3}\.) (?=[A-Z])"), f"{S}b"),
    "47": (re.compile(r" (?=\([0-9-]+\)$)"), f"{S}d"),
    "50": (re.compile(r"--(?!-)"), f"{S}x"),
    "51": (re.compile(r"--(?!-)"), f"{S}z"),
    "55": (re.compile(r"--(?!-)"), f"{S}v"),
}
_VARIANTS = (0, 0, 0, 0, 1, 1, 1, 2, 2, 5)  # how many a heading has
_RETIRED_STRINGS = 0.2225  # of the subdivided topics that LC does not have
_FIRST_MERGED = 5_000_000  # above every real number
_SAMPLE_EVERY = 199
_CATALOGUING_SOURCE = f"  {S}aOCoLC{S}beng{S}cOCoLC{S}ffast"
_COLLECTION = (
    '<mx:collection  xmlns:mx="http://www.loc.gov/MARC21/slim" xmlns="http://www.w3.org/TR/xhtml1/strict">\n'
)


@dataclass(slots=True)
class Record:
    number: int
    label: str
    status: str = "c"
    fields: list[tuple[str, str]] = field(default_factory=list)  # tag, then indicators and subfields
    coordinates: tuple[float, float] | None = None
    merged: int = 0  # a number that was merged into it
    components: list[str] = field(default_factory=list)  # LC's numbers
    successors: list[int] = field(default_factory=list)


class FastDump:
    def __init__(self, sources: Sources, subdivisions: Subdivisions) -> None:
        self.counts: Counter[str] = Counter()
        self.sample: list[Record] = []
        self._sources = sources
        self._subdivisions = subdivisions
        self._chance = random.Random(1)
        self._used: set[int] = set()
        self._topics = {label: number for number, label in sources.read_facet("Topical")}
        self._main_topics = [label for label in self._topics if "--" not in label]
        self._earlier_topics = 0

    def write(self, path: Path) -> None:
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name in FACETS:
                with archive.open(f"FAST{name}.marcxml", "w", force_zip64=True) as stream:
                    stream.write(_COLLECTION.encode())
                    records = map(_as_xml, self._make_facet(name))
                    while batch := "".join(islice(records, 1000)):
                        stream.write(batch.encode())
                    stream.write(b"</mx:collection>\n")

    def _make_facet(self, name: str) -> Iterator[Record]:
        for number, label in self._sources.read_facet(name):
            if number not in self._used:  # a few numbers stand on two headings
                self._used.add(number)
                record = self._make_record(number, label, FACETS[name])
                self.counts["records"] += 1
                if self.counts["records"] % _SAMPLE_EVERY == 0:
                    self.sample.append(record)
                yield record

    def _make_record(self, number: int, label: str, ending: str) -> Record:
        record, heading, chance = Record(number, label), code_heading(label, ending), self._chance.random
        record.fields.append(("1" + ending, heading))
        if chance() < 0.01:
            self.counts["merged"] += 1
            record.merged = _FIRST_MERGED + number
        if ending == "50":
            self._add_to_topic(record)
        else:
            self._add_to_name(record, ending, heading[0], heading[2:])
        if not record.successors:
            self._add_variants(record, ending)
        uses = int(1 / (chance() + 1e-6))
        record.fields.append(("688", f"  {S}aLC (2022) Subject Usage: {uses // 9:,}"))
        record.fields.append(("688", f"  {S}aWC (2022) Subject Usage: {uses:,}"))
        record.fields.sort(key=lambda field: field[0][0])
        return record

    def _add_variants(self, record: Record, ending: str) -> None:
        relations = self._sources.relations.get(record.label, ())
        variants = [target for kind, target in relations if kind == "variant" and target != record.label]
        if not variants and not (ending == "50" and "--" in record.label):
            words = record.label.split(" ")
            turns = range(1, min(len(words), self._chance.choice(_VARIANTS) + 1))
            variants = [f"{_rotate(words, turn)} {turn}" for turn in turns]
        for variant in dict.fromkeys(variants):
            if self._chance.random() < 0.15:  # an earlier form, which may have another tag
                record.fields.append(("410", f"2 {S}a{variant}{S}wnne"))
            else:
                record.fields.append(("4" + ending, code_heading(variant, ending)))
            self.counts["variants"] += 1

    def _add_to_name(self, record: Record, ending: str, indicator: str, subfields: str) -> None:
        number, tag, chance = record.number, "7" + ending, self._chance.random
        if ending in ("48", "55"):
            return
        lc_number = self._sources.lc_numbers.get(record.label) if ending != "51" else None
        lccn = _space_out(lc_number) if lc_number else f"n  {50_000_000 + number} "
        record.fields.append((tag, f"{indicator}0{subfields}{S}0(DLC){lccn}"))
        if not lc_number:
            viaf = f"{S}0(viaf){number}{S}0https://viaf.org/viaf/{number}"
            record.fields.append((tag, f"{indicator}0{subfields}{viaf}"))
        if chance() < 0.15:
            page = f"{S}0http://en.wikipedia.org/wiki/Page_{number}"
            record.fields.append((tag, f"{indicator}4{S}aPage {number}{page}"))
        if chance() < 0.05:
            self._add_see_also(record, "related", self._chance.choice(self._main_topics))
        if ending == "51":
            self._add_to_place(record)

    def _add_to_place(self, record: Record) -> None:
        chance = self._chance
        if area := self._sources.find_area(record.label):
            record.fields.append(("043", f"  {S}a{area:-<7}"))
        if (source := chance.random()) > 0.5:
            return
        north, west, minutes = chance.randrange(80), chance.randrange(179), chance.choice((0, 15, 30, 45))
        record.coordinates = (north + minutes / 60, -west - 0.5)
        self.counts["located"] += 1
        if source < 0.15:
            latitude, longitude = f"N{north:03}{minutes:02}00", f"W{west:03}3000"
            record.fields.append(("034", f"  {S}d{longitude}{S}e{longitude}{S}f{latitude}{S}g{latitude}"))
        else:
            point = f"{north:02}°{minutes:02}ʹ00ʺN {west:03}°30ʹ00ʺW"
            record.fields.append(("670", f"  {S}aGeoNames{S}bppl;{point}"))
        link = f"{S}0(GeoNames){record.number}{S}2geonames"
        record.fields.append(("751", f" 7{S}a{record.label.rpartition('--')[2]}{link}"))

    def _add_to_topic(self, record: Record) -> None:
        main, *subdivisions = record.label.split("--")
        if lc_number := self._sources.lc_numbers.get(record.label):
            subfields = code_heading(record.label, "50")[2:]
            record.fields.append(("750", f" 0{subfields}{S}0(DLC){_space_out(lc_number)}"))
            self.counts["exact topics"] += 1
            self._add_relations(record)
        elif subdivisions and main in self._topics and self._chance.random() < _RETIRED_STRINGS:
            self._retire(record, main)
        elif subdivisions:
            self._add_components(record, main, subdivisions)

    def _add_relations(self, record: Record) -> None:
        """LC's where they are known. Else a main topic lies under one that is earlier in the file."""
        known = [link for link in self._sources.relations.get(record.label, ()) if link[0] != "variant"]
        if not known and "--" not in record.label and self._earlier_topics:
            known = [("broader", self._main_topics[self._chance.randrange(self._earlier_topics)])]
            if self._chance.random() < 0.1:
                known.append(("related", self._chance.choice(self._main_topics)))
        self._earlier_topics += "--" not in record.label
        for kind, target in known:
            if target in self._topics and target != record.label:
                self._add_see_also(record, kind, target)

    def _add_see_also(self, record: Record, kind: str, target: str) -> None:
        control = f"{S}wg" if kind == "broader" else ""
        subfields = code_heading(target, "50")[2:]
        record.fields.append(("550", f"  {control}{subfields}{S}0(OCoLC)fst{self._topics[target]:08}"))
        self.counts["see-alsos"] += 1

    def _retire(self, record: Record, main: str) -> None:
        others = [self._chance.choice(self._main_topics)] * (self._chance.random() < 0.72)
        for label in dict.fromkeys([main, *others]):
            record.successors.append(self._topics[label])
            link = f"{S}2fast{S}0(OCoLC)fst{self._topics[label]:08}{S}wna"
            record.fields.append(("750", f" 7{S}a{label}{link}"))
        record.status = "x" if len(record.successors) == 1 else "s"
        self.counts["retired"] += 1
        self.counts["successors"] += len(record.successors)

    def _add_components(self, record: Record, main: str, subdivisions: list[str]) -> None:
        links = (
            [("750", f"a{main}", self._sources.lc_numbers[main])] if main in self._sources.lc_numbers else []
        )
        links += [("780", f"x{text}", self._subdivisions[text]) for text in dict.fromkeys(subdivisions)]
        for tag, subfield, lc_number in links:
            record.fields.append((tag, f" 0{S}{subfield}{S}0(DLC){_space_out(lc_number)}{S}wnnd"))
            record.components.append(lc_number)
        self.counts["components"] += len(links)


def _rotate(words: list[str], position: int) -> str:
    return " ".join(words[position:] + words[:position])


def code_heading(label: str, ending: str) -> str:
    """The indicators and subfields of a heading."""
    if division := _DIVISIONS.get(ending):
        label = division[0].sub(division[1], label)
    return f"{_INDICATORS.get(ending, '  ')}{S}a{label}"


def _space_out(lc_number: str) -> str:
    return f"sh {lc_number[2:]} " if len(lc_number) == 10 else lc_number


def _as_xml(record: Record) -> str:
    number = record.number
    merged = f'<mx:subfield code="z">fst{record.merged:08}</mx:subfield>\n' if record.merged else ""
    fields = "".join(starmap(_field_as_xml, record.fields))
    return f"""<mx:record>

<mx:leader>00000{record.status}z  a2200037n  45 0</mx:leader>
<mx:controlfield tag="001">fst{number:08}</mx:controlfield>
<mx:controlfield tag="003">OCoLC</mx:controlfield>
<mx:controlfield tag="005">20220916144009.0</mx:controlfield>
<mx:controlfield tag="008">{FIXED_FIELD}</mx:controlfield>
<mx:datafield tag="016" ind1="7" ind2=" ">
<mx:subfield code="a">fst{number:08}</mx:subfield>
{merged}<mx:subfield code="2">OCoLC</mx:subfield>
</mx:datafield>
<mx:datafield tag="024" ind1="7" ind2=" ">
<mx:subfield code="a">http://id.worldcat.org/fast/{number}</mx:subfield>
<mx:subfield code="2">uri</mx:subfield>
</mx:datafield>
{_field_as_xml("040", _CATALOGUING_SOURCE)}{fields}</mx:record>
"""


@lru_cache(maxsize=1000)  # the same source and usage come again and again
def _field_as_xml(tag: str, data: str) -> str:
    text = data.replace("&", "&amp;").replace("<", "&lt;")
    indicators, *subfields = (text if text.isascii() else unicodedata.normalize("NFD", text)).split(S)
    lines = [f'<mx:subfield code="{subfield[0]}">{subfield[1:]}</mx:subfield>\n' for subfield in subfields]
    start = f'<mx:datafield tag="{tag}" ind1="{indicators[0]}" ind2="{indicators[1]}">\n'
    return f"{start}{''.join(lines)}</mx:datafield>\n"
