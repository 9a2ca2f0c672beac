"""The site in real Chromium. Anything in the console, such as a breach of the policy, fails a test."""

import os
import shutil
from contextlib import contextmanager
from urllib.parse import quote

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from playwright.sync_api import expect, sync_playwright

from tests.web.servers import running

PHONE = {"viewport": {"width": 360, "height": 700}}
PAGES = [
    "",
    "search?q=michigna",
    "fast/953527",
    "fast/921949",
    "facet/topical",
    "facet/chronological",
    "areas",
    "areas/n-us",
    "label/Michigan--Detroit",
    "label/Scandinavia",
    "near?place=Michigan--Detroit&km=80",
    "convert?headings=" + quote("Heart--Diseases--France\nHeart--Periodicals--France"),
    "sparql?query=" + quote("SELECT * { ?s ?p ?o } LIMIT 5"),
    "changes",
    "downloads",
    "ontology",
    ".well-known/void",
]


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        stop = pytest.fail if os.environ.get("FAST_LD_REQUIRE_BROWSER") == "1" else pytest.skip
        stop("the browser tests need Chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="module")
def visit(browser, sample_store):
    with running("serve", "--store", sample_store) as (_, address):

        @contextmanager
        def visiting(path, **options):
            permissions = ["clipboard-read", "clipboard-write"]
            with browser.new_context(base_url=address, permissions=permissions, **options) as context:
                page, complaints = context.new_page(), []
                page.on("console", lambda message: complaints.append(message.text))
                page.on("pageerror", complaints.append)
                page.goto(address + path)
                yield page
                assert complaints == []

        yield visiting


def findings(page):
    """All that axe-core finds, the minor too."""
    page.evaluate(AXE_SCRIPT)
    violations = page.evaluate("axe.run({resultTypes: ['violations']}).then(report => report.violations)")
    return [(page.url, found["id"], [node["html"] for node in found["nodes"][:3]]) for found in violations]


def copied(page, name):
    page.get_by_role("button", name=f"Copy {name}").click()
    expect(page.get_by_role("button", name=f"Copied {name}")).to_be_visible()
    return page.evaluate("navigator.clipboard.readText()")


def title(page):
    return page.get_by_role("heading", level=1)


def test_from_suggestions_to_a_concept_by_keyboard(visit):
    with visit("") as page:
        page.get_by_role("combobox").press_sequentially("diet cardi")
        expect(page.get_by_role("option").first).to_contain_text("Cardiac diet")
        page.keyboard.press("Escape")
        expect(page.get_by_role("listbox")).to_be_hidden()
        page.keyboard.press("ArrowDown")
        expect(page.get_by_role("listbox")).to_be_visible()
        page.keyboard.press("ArrowDown")
        assert findings(page) == []
        page.keyboard.press("Enter")
        expect(title(page)).to_have_text("Heart--Diseases--Diet therapy")
        assert copied(page, "the URI") == "http://localhost:8000/fast/953535"
        assert copied(page, "the MARC field").endswith("$xDiet therapy.$2fast$0(OCoLC)fst00953535")
        page.locator(".neighbourhood .wide").get_by_text("Salt-free diet", exact=True).click()
        expect(title(page)).to_have_text("Salt-free diet")


def test_suggestions_keep_to_the_chosen_facet(visit):
    with visit("search") as page:
        page.get_by_label("Facet").select_option("Corporate bodies")
        page.get_by_label("Search headings").fill("michigan")
        page.get_by_role("listbox").get_by_role("option").first.click()
        expect(page.get_by_role("navigation", name="Breadcrumbs")).to_contain_text("Corporate bodies")


@pytest.mark.parametrize(
    "options", [{}, {"java_script_enabled": False, **PHONE}], ids=["wide", "phone, no script"]
)
def test_search_areas_a_query_and_conversion(visit, options):
    with visit("", **options) as page:
        page.get_by_label("Search headings").fill("co>labs")
        page.keyboard.press("Enter")
        page.get_by_role("link", name="Co>Labs (Dance company)").click()
        expect(title(page)).to_have_text("Co>Labs (Dance company)")

        page.get_by_role("link", name="Areas").click()
        for name in ("North America", "United States", "Michigan"):
            page.get_by_role("figure").get_by_role("link", name=f"{name}:").click()
            expect(title(page)).to_contain_text(name)
        page.get_by_role("link", name="Open as SPARQL").click()
        expect(page.get_by_role("cell", name="Michigan--Ann Arbor", exact=True)).to_be_visible()

        page.get_by_label("Query").fill('SELECT ?place { ?place ?has "Michigan--Detroit"@en }')
        page.get_by_role("button", name="Run query").click()
        expect(page.get_by_role("cell")).to_have_count(1)
        with page.expect_download() as download:
            page.get_by_role("link", name="CSV").click()
        assert download.value.path().read_text().startswith("place\nhttp://localhost:8000/fast/")
        page.get_by_role("cell").get_by_role("link").click()
        expect(title(page)).to_have_text("Michigan--Detroit")

        page.get_by_role("link", name="Convert").click()
        page.get_by_label("LCSH strings").fill("Heart--Diseases--Michigan--Ann Arbor")
        page.get_by_role("button", name="Convert").click()
        expect(page.get_by_role("article").get_by_role("link")).to_have_text(
            ["Heart--Diseases", "Michigan--Ann Arbor"]
        )
        if options:
            expect(page.get_by_role("button", name="Copy")).to_have_count(0)
        else:
            assert copied(page, "as MARC").startswith("650 _7 $aHeart$xDiseases.$2fast")
            assert "Michigan--Ann Arbor</dc:coverage>" in copied(page, "as Dublin Core")


@pytest.mark.parametrize(
    "options", [{}, {"color_scheme": "dark", **PHONE}], ids=["wide and light", "phone and dark"]
)
def test_every_page_is_accessible_and_fits_the_window(visit, options):
    with visit("", **options) as page:
        found = []
        for path in PAGES:
            page.goto(f"/{path}")
            found += findings(page)
            assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), path
        assert found == []
