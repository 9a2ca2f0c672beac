import pytest

from fast_ld.errors import InputError
from fast_ld.model.change import Notice
from fast_ld.readers.updates.inputs import read_changes
from tests.readers.samples import binary, book


def test_a_deletion_needs_only_its_number(read):
    [notice] = read(read_changes, binary(("001", b"fst01144120"), leader=b"dz  a"))
    assert isinstance(notice, Notice)
    assert (notice.authority.id, notice.authority.label, notice.authority.retired) == (
        "fst01144120",
        "",
        True,
    )


def test_a_change_report_is_told_by_its_header(read):
    report = "Change Type,FAST Number,Current Heading,,\nNew,fst01144120,150,,$aTea\n"
    [notice] = read(read_changes, report)
    assert (notice.authority.id, notice.authority.label) == ("fst01144120", "Tea")


def test_one_bad_row_refuses_a_supplement(read):
    with pytest.raises(InputError, match="line 3: the action is 'drop'"):
        read(read_changes, "action,heading,element,value\nadd,Tea,heading,\ndrop,Tea,heading,\n")


def test_a_bibliographic_record_is_no_change(read):
    with pytest.raises(InputError, match="it is a bibliographic record"):
        read(read_changes, book("1"))


def test_a_change_report_s_link_to_a_component_is_related(read):
    header = "Change Type,FAST Number,Current Heading,,,Linking Entry\n"
    [notice] = read(
        read_changes, header + "New,fst7,150,,$aTea$xSeal,780   0$xSeal$0(DLC)sh 00007940 $wnnd\n"
    )
    assert notice.authority.matches == (
        ("related", "http://id.loc.gov/authorities/subjects/sh00007940", "Seal"),
    )
