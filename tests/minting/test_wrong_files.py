import pytest

from fast_ld.minting import harvest
from fast_ld.minting.stray_text import identify_stray_text
from fast_ld.store import layout
from tests.records import rows

FILES = {
    "prose": """The reading room was closed for most of the winter because
the roof had begun to leak. We moved what we could to the
basement and asked readers to order a day ahead. Most of them
did not mind. It is hoped that the work will end in May.
Thank you""",
    "a log": """2024-03-01 10:15:02 INFO Import started
2024-03-01 10:15:03 WARN Record 7 skipped
Mar  1 10:15:04 catalogue cron[41]: finished
[ERROR] disk full""",
    "dates or numbers": "2020-07-28\n28/07/2020\n12.50\n9780306406157\n28 July 2020",
    "postal addresses": "12 High Street\n400 Elm Ave\nPO Box 17\nAnn Arbor MI 48104\nLondon SW1A 2AA",
    "web or e-mail addresses": "desk@example.org\nhttps://example.org/a\nwww.example.org",
    "file names": "scan001.tif\nC:\\Scans\\box 2\nminutes.docx",
    "source code": "import os\ndef main():\n    total = 0\n    for name in names:\n        print(name)",
    "MARC records as text": "Record 1\n001 12345\n008 970101s1997\n100 1_ Doe Jan\n245 10 Tea\n650 _0 Tea",
}


@pytest.mark.parametrize("kind", FILES)
def test_a_file_of_something_else_is_refused(cli, tmp_path, kind):
    (tmp_path / "good.txt").write_text("Tea\nBees\n" * 20)
    (tmp_path / "odd.txt").write_text(FILES[kind] + "\n")
    result = cli("build", tmp_path / "good.txt", tmp_path / "odd.txt", "--store", tmp_path / "store")
    assert result.exit_code == 1
    assert f"odd.txt seems to be {kind}, not a list of headings" in result.stderr
    assert result.stderr.count("\n  line ") == 3
    assert layout.current_number(tmp_path / "store") is None


def test_a_file_is_judged_whole_and_a_few_stray_lines_are_held_back(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(harvest, "_PART_RECORDS", 3)
    stray = ["Exported on 2020-07-28", "desk@example.org", "We have not yet checked these"]
    (tmp_path / "in.txt").write_text("\n".join([*stray, "Tea", "Bees", "Honey", *["none"] * 9]))
    result = cli("build", tmp_path / "in.txt", "--store", tmp_path / "store", "--workers", 1)
    assert "3 concepts" in result.stdout
    review = rows(layout.release_folder(tmp_path / "store", 1) / "review.tsv")
    assert sorted(row["heading"].lower() for row in review if row["finding"] == "not a heading") == sorted(
        text.lower() for text in [*stray, "none"]
    )


@pytest.mark.parametrize(
    "text",
    [
        "1900-1999",
        "1066 Country Walk (England)",
        "10 Downing Street (London, England)",
        "100 mile races",
        "September 11 Terrorist Attacks, 2001",
        "Poly(3-hexylthiophene)",
        "C++ (Computer program language)",
        "Node.js",
        "Mothers Who Care For Their Children",
        "Children of parents with disabilities--Services for--Law and legislation",
        "return migration",
        "import quotas",
        "Zhongguo ke xue yuan. Dong li da di ce liang xue kai fang yan jiu shi yan shi",
        "Великая Отечественная война, 1941-1945",
        "中华人民共和国--历史",
        "الجمعيات، المؤسسات، الخ",
    ],
)
def test_odd_headings_raise_no_alarm(text):
    assert identify_stray_text(text) == ""
