from itertools import count

import pytest
from click.testing import CliRunner

from fast_ld.cli import main
from fast_ld.problems import Problems
from fast_ld.publishing.build import BuildOptions, build_release
from fast_ld.resources import VOCAB
from tests.stores import publish


@pytest.fixture(autouse=True)
def _no_store_from_the_environment(monkeypatch):
    monkeypatch.delenv("FAST_LD_STORE", raising=False)


@pytest.fixture(scope="session")
def sample_store(tmp_path_factory):
    """The demo sample, built once. Tests must not change it."""
    store = tmp_path_factory.mktemp("sample")
    sample = VOCAB / "sample"
    options = BuildOptions(lcsh=sorted(sample.glob("*.csv")))
    build_release([sample / "fast"], store, options, Problems(strict=True))
    return store


@pytest.fixture
def make_store(tmp_path):
    """Publishes Authority objects in a new store, and gives its folder."""
    numbers = count(1)

    def make(*authorities, **options):
        store = tmp_path / f"store-{next(numbers)}"
        publish(store, *authorities, **options)
        return store

    return make


@pytest.fixture
def cli():
    """Runs fast-ld. An exception that would be a traceback fails the test."""
    return lambda *arguments, **options: CliRunner().invoke(
        main, [str(argument) for argument in arguments], catch_exceptions=False, **options
    )
