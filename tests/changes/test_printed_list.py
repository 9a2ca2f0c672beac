from fast_ld.model.concept import Note
from fast_ld.model.heading import Heading
from tests.stores import authority, link


def test_the_exported_list(cli, make_store):
    store = make_store(
        authority(
            1, "Bees", variants=("Honeybees", "Apis"), notes=(Note("scope", "Here are works. " * 5 + "End."),)
        ),
        authority(2, "Bees--Diseases", classes=("SF538",), relations=(link("related", 4),)),
        authority(3, "Drones", retired=True, relations=(link("replaced-by", 1),)),
        authority(4, "The Coal", "title", heading=Heading("130", (("a", "The Coal"),), "4")),
    )
    text = cli("export", "--store", store, "--format", "list").stdout
    assert text.split("\n\n")[2].splitlines() == [
        "Apis",
        "    USE  Bees",
        "Bees",
        "    [topical, fst00000001]",
        "    SN   Here are works. Here are works. Here are works. Here are works. Here",
        "           are works. End.",
        "    UF   Apis",
        "         Honeybees",
        "    NT   Bees--Diseases",
        "Bees--Diseases",
        "    [topical, fst00000002]",
        "    LCC  SF538",
        "    BT   Bees",
        "    RT   The Coal",
        "The Coal",
        "    [title, fst00000004]",
        "    RT   Bees--Diseases",
        "Drones  CANCEL",
        "    [topical, fst00000003]",
        "    USE  Bees",
        "Honeybees",
        "    USE  Bees",
    ]
    assert "OCLC" in text
