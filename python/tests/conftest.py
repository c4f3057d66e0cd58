import pytest


@pytest.fixture
def slow():
    """A polynomial and its field. FLINT needs minutes to factor it, in one call that cannot be interrupted."""
    return "x^10000+x+7", "GF(2305843009213693951^4)"
