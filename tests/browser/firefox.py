"""Drive the system's Firefox over WebDriver BiDi. Playwright needs commands that its ESR lacks."""

import json
import subprocess
from base64 import b64decode
from contextlib import contextmanager
from itertools import count

from websockets.sync.client import connect

from tests.browser.driver import PAGE_SCRIPT, TIMEOUT_MILLISECONDS
from tests.support.polling import wait_until

PREFERENCES = {"network.dns.disabled": True, "network.proxy.type": 0}  # blocks every other host


@contextmanager
def launch_firefox(profile_directory):
    """Yield a `FirefoxTab` in a headless Firefox, with a new profile in `profile_directory`."""
    profile_directory.mkdir()
    lines = (f'user_pref("{name}", {json.dumps(value)});\n' for name, value in PREFERENCES.items())
    (profile_directory / "user.js").write_text("".join(lines))
    options = ["--headless", "--no-remote", "--remote-debugging-port=0"]
    with subprocess.Popen(["firefox-esr", *options, "--profile", profile_directory]) as process:
        try:
            port = _wait_for_port(process, profile_directory / "WebDriverBiDiServer.json")
            url = f"ws://127.0.0.1:{port}/session"
            with connect(url, proxy=None, max_size=None, ping_interval=None) as connection:
                yield FirefoxTab(connection)
        finally:
            process.terminate()


def _wait_for_port(process, server_file):
    wait_until(lambda: server_file.exists() and server_file.stat().st_size, process)
    return json.loads(server_file.read_bytes())["ws_port"]


class FirefoxTab:
    """One tab, whose pages have driver.js."""

    def __init__(self, connection):
        self._connection, self._command_ids = connection, count(1)
        self._send("session.new", capabilities={})
        script = PAGE_SCRIPT.read_text("utf-8")
        self._send("script.addPreloadScript", functionDeclaration=f"() => {{{script}}}")
        self._context = self._send("browsingContext.create", type="tab")["context"]

    def navigate(self, url):
        self._send("browsingContext.navigate", context=self._context, url=url, wait="complete")

    def call_driver(self, function_name, argument):
        """Return the result of a function of driver.js. It and `argument` must be JSON data."""
        reply = self._send(
            "script.evaluate",
            expression=f"driver.{function_name}({json.dumps(argument)}).then(JSON.stringify)",
            target={"context": self._context},
            awaitPromise=True,
        )
        assert reply["type"] == "success", reply
        return json.loads(reply["result"].get("value", "null"))

    def save_screenshot(self, path):
        reply = self._send("browsingContext.captureScreenshot", context=self._context)
        path.write_bytes(b64decode(reply["data"]))

    def _send(self, method, **parameters):
        command = {"id": next(self._command_ids), "method": method, "params": parameters}
        self._connection.send(json.dumps(command))
        reply = json.loads(
            self._connection.recv(TIMEOUT_MILLISECONDS / 1000)
        )  # no event is subscribed to
        assert reply["type"] == "success", reply
        return reply["result"]
