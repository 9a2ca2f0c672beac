"""Reading the site as a browser would."""

import lxml.html

from fast_ld.web import create_app

BROWSER = {"Accept": "text/html,application/xhtml+xml,application/xml;q=0.9,image/webp,*/*;q=0.8"}


def client_of(store):
    return create_app(store).test_client()


def read(client, path, status=200, **options):
    response = client.get(path, headers=BROWSER, follow_redirects=True, **options)
    assert (response.status_code, response.mimetype) == (status, "text/html")
    return lxml.html.fromstring(response.text)


def texts(page, xpath):
    return [" ".join(element.text_content().split()) for element in page.xpath(xpath)]


def listed(page, section):
    """The links in the list of a section."""
    return texts(page, f"//section[@aria-labelledby='{section}']/ul/li/a")


def stated(page, caption):
    """What a description list says under a caption."""
    value = f"//dt[.='{caption}']/following-sibling::dd"
    return texts(page, f"{value}//li") or texts(page, value)
