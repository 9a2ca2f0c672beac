import pytest

from tests.web.pages import client_of


@pytest.fixture(scope="session")
def client(sample_store):
    """The site, serving the demo sample."""
    return client_of(sample_store)
