"""A short run of the model in model/."""

import pytest
from model.sequence import Sequence

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("first_seed", range(0, 120, 20))
def test_no_locally_built_release_is_ever_lost(binary, tmp_path, first_seed):
    applied = 0
    for seed in range(first_seed, first_seed + 20):
        (tmp_path / str(seed)).mkdir()
        sequence = Sequence(binary, tmp_path / str(seed), seed)
        sequence.run()
        applied += sequence.commands_applied
    assert applied > 40
