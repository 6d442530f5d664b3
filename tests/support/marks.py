import pytest


def mostly_slow(cases, every):
    """For many costly cases of one behaviour: one in `every` always runs, and the rest with --all."""
    return [pytest.param(*case, marks=[pytest.mark.slow] * bool(index % every)) for index, case in enumerate(cases)]
