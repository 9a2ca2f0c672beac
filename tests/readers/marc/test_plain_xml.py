import pytest

from fast_ld.readers.marc.plain_xml import read_plain_record
from fast_ld.readers.marc.records import read_marc

RECORD = """
<mx:leader>00000cz  a2200037n  45 0</mx:leader>
<mx:controlfield tag="001">fst00000007</mx:controlfield>
<mx:datafield tag="150" ind1="1" ind2=" ">
  <mx:subfield code="a">{}</mx:subfield> <mx:subfield code="x"> Maps </mx:subfield>
</mx:datafield><mx:datafield tag="450" ind1=" " ind2=" ">
<mx:subfield code="a">Chai</mx:subfield></mx:datafield>
"""


@pytest.mark.parametrize(
    "text, is_plain",
    [
        *(("Thé", True), ("", True), ("&amp;lt; &quot;&gt;", True), (' controlfield tag="005" ', True)),
        *(("&#233;", False), ('a">b', False), ("a\r\nb", False), ("<i>Tea</i>", False)),
    ],
)
def test_a_record_reads_as_a_parser_reads_it(read, text, is_plain):
    content = RECORD.format(text)
    assert bool(read_plain_record(content.encode(), b"mx:", "")) == is_plain
    either, parsed = (
        read(read_marc, f"<mx:record>{content}{comment}</mx:record>")[0]
        for comment in ("", "<!-- not plain -->")
    )
    assert (either.leader, either.fields) == (parsed.leader, parsed.fields)
