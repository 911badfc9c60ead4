from functools import partial

import pytest
from formats.table_samples import simulated


@pytest.fixture
def load(tmp_path):
    """Simulates a study with tables."""
    return partial(simulated, tmp_path)
