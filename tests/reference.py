"""Real records that are kept beside the checkout, not in it. Tests that read them skip without them."""

import os
from pathlib import Path

import pytest

DATA = Path(os.environ.get("FAST_LD_REFERENCE_DATA") or Path(__file__).parents[2] / "shared" / "data")

needs_reference_data = pytest.mark.skipif(
    not DATA.is_dir(), reason="the reference records are absent; set FAST_LD_REFERENCE_DATA to their folder"
)
