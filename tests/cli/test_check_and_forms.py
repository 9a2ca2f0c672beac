import json

import pytest

from fast_ld.enriching.form_recoding import recode_field
from fast_ld.model.marc import Field
from fast_ld.problems import Problems
from fast_ld.readers.marc.records import read_marc
from tests.stores import authority, lc_heading

CATALOGUE = r"""=LDR  00000nam a2200000 a 4500
=001  one
=040  \\$aDLC
=650  \0$aArt$xPeriodicals.$0http://example.org/1
=650  \0$aRoads$xSpecifications$zIowa.
=650  \2$aArt$xPeriodicals.

=LDR  00000nam a2200000 a 4500
=001  two
=650  \0$aScience$vMaps$vPeriodicals.
=650  \0$aMusic$xPeriodicals.
=650  \0$aRoads$xSpecifications$zOhio.
=650  \0$aBridges$vSpecifications.
"""


@pytest.fixture(autouse=True)
def _away_from_any_store(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def catalogue(tmp_path):
    path = tmp_path / "catalogue.mrk"
    path.write_text(CATALOGUE)
    return path


def answers(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_forms_codes_a_typed_string(cli):
    result = cli("forms", "Art--Periodicals--Indexes", "--format", "json")
    assert answers(result) == [
        {"input": "Art--Periodicals--Indexes", "heading": "650 $aArt$xPeriodicals$vIndexes", "codes": "axv"}
    ]
    result = cli("forms", "Russian language—Readers—Soviet Union", "Art--France--History--19th century--Maps")
    assert result.stdout.splitlines() == [
        "650 $aRussian language$vReaders$xSoviet Union",
        "650 $aArt$zFrance$xHistory$y19th century$vMaps",
    ]


def test_forms_changes_only_the_codes_of_lcsh_fields(cli, catalogue, tmp_path):
    output, again = tmp_path / "out.mrc", tmp_path / "again.mrc"
    assert "Fields recoded: 4." in cli("forms", "--file", catalogue, "-o", output).stderr
    first, _ = read_marc([output], Problems(strict=True))
    assert [str(field) for field in first.get("650")] == [
        "650 _0 $aArt$vPeriodicals.$0http://example.org/1",
        "650 _0 $aRoads$vSpecifications$zIowa.",
        "650 _2 $aArt$xPeriodicals.",
    ]
    cli("forms", "--file", output, "-o", again)
    assert again.read_bytes() == output.read_bytes()


def test_forms_keeps_what_it_cannot_read(cli, catalogue, tmp_path):
    whole, damaged, output = tmp_path / "whole.mrc", tmp_path / "damaged.mrc", tmp_path / "out.mrc"
    cli("forms", "--file", catalogue, "-o", whole)
    damaged.write_bytes(whole.read_bytes() + b"00099nam a22 broken\x1d")
    result = cli("forms", "--file", damaged, "-o", output)
    assert output.read_bytes() == whole.read_bytes()
    assert (tmp_path / "out.mrc.rejects").read_bytes() == b"00099nam a22 broken\x1d"
    assert "out.mrc.rejects" in result.stderr


def test_empty_and_control_subfields_do_not_shift_the_codes():
    field = Field.of(
        "650", " 0", [("6", "880-01"), ("a", "Art"), ("x", " "), ("x", "History"), ("x", "Maps.")]
    )
    assert "".join(code for code, _ in recode_field(field).subfields) == "6axxv"


def test_usage_compares_lc_with_the_rest(cli, catalogue):
    assert answers(cli("forms", "--file", catalogue, "--usage", "--format", "json")) == [
        {"uses": 3, "lc_uses": 1, "relative_use": 100, "codes": "v", "form": "Specifications"},
        {"uses": 2, "lc_uses": 1, "relative_use": 200, "codes": "v", "form": "Periodicals"},
        {"uses": 1, "lc_uses": 0, "relative_use": 0, "codes": "vv", "form": "Maps--Periodicals"},
    ]
    table = cli("forms", "Art--Dictionaries--German", "--usage").stdout.splitlines()
    assert table[1].split() == ["1", "0", "-", "v-x", "Dictionaries--German"]


@pytest.mark.parametrize(
    "arguments",
    [["forms"], ["check"], ["forms", "Art", "-o", "out.mrc"], ["check", "Art", "--category", "H 9"]],
)
def test_a_wrong_call(cli, arguments):
    assert cli(*arguments).exit_code == 2


def test_forms_does_not_write_over_its_input(cli, catalogue):
    assert "also an input" in cli("forms", "--file", catalogue, "-o", catalogue).stderr
    assert catalogue.read_text() == CATALOGUE


def test_check_names_the_record_and_sums_up(cli, catalogue):
    result = cli("check", "--file", catalogue, "--format", "json")
    (wrong,) = (answer for answer in answers(result) if answer["verdict"] == "invalid")
    assert (wrong["record"], wrong["repair"]) == ("two", ["Science--Maps"])
    assert "1 form before Periodicals" in result.stderr
    assert result.exit_code == 1
    assert (
        "invalid: 650 _0 $aScience$vMaps$vPeriodicals.  (record two)"
        in cli("check", "--file", catalogue).stdout
    )


def test_unknown_is_no_failure(cli):
    result = cli("check", "Tacos--History")
    assert result.stdout.startswith("unknown: Tacos--History")
    assert "--lcsh" in result.stderr
    assert result.exit_code == 0


def test_check_takes_lc_headings_from_a_file_or_a_store(cli, make_store, tmp_path):
    labels = tmp_path / "lcsh.csv"
    labels.write_text("id,subject\nsh00000014,Tacos\n")
    store = make_store(authority(1, "Tacos"), lc=[lc_heading("sh00000014", "Tacos")])
    for source in (["--lcsh", labels], ["--store", store]):
        assert cli("check", "Tacos--History", *source).stdout.startswith("valid")
    assert "holds no release" in cli("check", "Tacos", "--store", tmp_path / "none").stderr


def test_check_reads_lc_headings_in_the_named_encoding(cli, tmp_path):
    labels = tmp_path / "lcsh.csv"
    labels.write_text("id,subject\nsh00000014,Łódź porcelain\n", encoding="iso-8859-2")
    result = cli("check", "Łódź porcelain", "--lcsh", labels, "--encoding", "iso-8859-2")
    assert "“Łódź porcelain” is established in LCSH" in result.stdout


def test_check_takes_a_category(cli):
    assert cli("check", "Yak--Breeding", "--category", "1147").stdout.startswith("valid")
