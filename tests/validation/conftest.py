import pytest

from fast_ld.validation import engine


@pytest.fixture(params=["native", "pyshacl"])
def either_engine(request, monkeypatch):
    if request.param == "pyshacl":
        monkeypatch.setattr(engine, "has_native_engine", lambda: False)
    else:
        pytest.importorskip("shacl")
