"""Headless Chromium, driven through the few WebDriver requests that the tests need."""

import json
import os
import re
import shutil
import subprocess
from contextlib import contextmanager
from http.client import HTTPConnection

import pytest

_QUIET = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --window-size=1500,950"
)


@contextmanager
def chromium(folder):
    """Its profile and its downloads go to `folder`."""
    driver, binary = shutil.which("chromedriver"), shutil.which("chromium") or shutil.which("google-chrome")
    if not driver or not binary:
        pytest.skip("needs Chromium and chromedriver")
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    arguments = [*_QUIET.split(), f"--user-data-dir={folder / 'profile'}", *["--no-sandbox"] * is_root]
    options = {"binary": binary, "args": arguments, "prefs": {"download.default_directory": str(folder)}}
    with subprocess.Popen([driver, "--port=0"], stdout=subprocess.PIPE, text=True) as process:
        try:
            ports = (re.search(r"successfully on port (\d+)", line) for line in process.stdout)
            browser = Browser(int(next(filter(None, ports))[1]), options)
            try:
                yield browser
            finally:
                browser.ask("DELETE", "")
        finally:
            process.terminate()


class Browser:
    def __init__(self, port, options):
        self.port, self.session = port, "/session"
        wanted = {"goog:chromeOptions": options, "goog:loggingPrefs": {"browser": "SEVERE"}}
        self.session += "/" + self.ask("POST", "", capabilities={"alwaysMatch": wanted})["sessionId"]

    def ask(self, method, path, **body):
        connection = HTTPConnection("127.0.0.1", self.port, timeout=120)
        try:
            connection.request(method, self.session + path, json.dumps(body) if method == "POST" else None)
            response = connection.getresponse()
            value = json.load(response)["value"]
        finally:
            connection.close()
        assert response.status == 200, value["message"]
        return value

    def open(self, path):
        self.ask("POST", "/url", url=path.resolve().as_uri())

    def _element(self, selector):
        [name] = self.ask("POST", "/element", using="css selector", value=selector).values()
        return f"/element/{name}"

    def click(self, selector):
        self.ask("POST", f"{self._element(selector)}/click")

    def type(self, selector, text):
        self.ask("POST", f"{self._element(selector)}/value", text=text)

    def text(self, selector):
        return self.ask("GET", f"{self._element(selector)}/text")

    def run(self, script):
        return self.ask("POST", "/execute/sync", script=script, args=[])

    def errors(self):
        return [entry["message"] for entry in self.ask("POST", "/se/log", type="browser")]
