import pytest


@pytest.fixture(scope="session", autouse=True)
def scratch_cache(tmp_path_factory):
    """Keep tests out of the user's cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CONCORDANT_CACHE_DIR", str(tmp_path_factory.mktemp("cache")))
        yield
