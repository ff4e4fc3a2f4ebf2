"""Opens an exported page in headless Chromium, and uses it with real mouse, touch and key events.

Usage: page_test.py STRATA
"""
import base64
import json
import os
import select
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path
from typing import Any

STRATA = sys.argv.pop(1)
MARKUP = "</script><img id=stray src=x>@title@"
PATIENCE = 120  # seconds


class Refused(Exception):
    """Chromium has answered a call with an error."""


class Browser:
    """Talks to Chromium over the DevTools pipe, so that no port is opened."""

    def __init__(self, page: Path, *flags: str) -> None:
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", "chromium", "--headless",
             "--no-sandbox", "--remote-debugging-pipe", "--use-angle=swiftshader", "--enable-unsafe-swiftshader",
             "--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND", "--window-size=1200,800",
             f"--user-data-dir={tempfile.mkdtemp(dir=page.parent)}", *flags],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self.unread, self.count, self.session = b"", 0, ""
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]
        # A script that is sent while the page replaces the blank one may be refused.
        self.call("Page.navigate", url=page.as_uri())
        self.wait_for("location.protocol === 'file:'", refusals_pass=True)
        self.wait_for("document.body?.dataset.drawn")

    def send(self, method: str, **params: Any) -> None:
        assert self.process.stdin
        self.count += 1
        session = {"sessionId": self.session} if self.session else {}
        request = {"id": self.count, "method": method, "params": params, **session}
        self.process.stdin.write(json.dumps(request).encode() + b"\0")

    def call(self, method: str, **params: Any) -> Any:
        assert self.process.stdout
        self.send(method, **params)
        while True:
            while b"\0" not in self.unread:
                assert select.select([self.process.stdout], [], [], PATIENCE)[0], f"no answer to {method}"
                block = os.read(self.process.stdout.fileno(), 1 << 20)
                assert block, "Chromium has ended"
                self.unread += block
            text, self.unread = self.unread.split(b"\0", 1)
            if (answer := json.loads(text)).get("id") == self.count:
                if "error" in answer:
                    raise Refused(answer["error"])
                return answer["result"]

    def value(self, expression: str) -> Any:
        answer = self.call("Runtime.evaluate", expression=expression, awaitPromise=True, returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def wait_for(self, expression: str, refusals_pass: bool = False) -> None:
        deadline = time.monotonic() + PATIENCE
        while True:
            try:
                if self.value(expression):
                    return
            except Refused:
                if not refusals_pass:
                    raise
            assert time.monotonic() < deadline, f"never true: {expression}"
            time.sleep(0.05)

    def ask(self, expression: str) -> Any:
        """Its value once the picture is at rest. `reader` is the page's own."""
        self.value("new Promise(requestAnimationFrame)")
        self.wait_for("started.then((reader) => reader.askedAt === 0)")
        return self.value(f"started.then((reader) => {expression})")

    def pixel_of(self, name: str, plane: int = 0) -> dict[str, float]:
        """Where the node's column crosses a plane."""
        x, y = self.ask(f"""toScreen(reader.camera.matrix(reader.camera.now, {plane}),
            placeOf(reader.stack.planes[0], reader.stack.planes[0].names.indexOf({json.dumps(name)})))""")
        return {"x": x + self.value("element('view').offsetLeft"), "y": y}

    def mouse(self, kind: str, **params: Any) -> None:
        self.call("Input.dispatchMouseEvent", type=kind, **params)

    def click(self, pixel: dict[str, float]) -> None:
        for kind in "mousePressed", "mouseReleased":
            self.mouse(kind, button="left", clickCount=1, **pixel)

    def press(self, key: str) -> None:
        for kind in "keyDown", "keyUp":
            self.call("Input.dispatchKeyEvent", type=kind, key=key)

    def text(self, name: str) -> str:
        return str(self.value(f"element('{name}').innerText"))

    def picture(self) -> bytes:
        return base64.b64decode(self.call("Page.captureScreenshot")["data"])

    def close(self) -> None:
        self.session = ""
        # It may end before it answers.
        self.send("Browser.close")
        try:
            self.process.communicate(timeout=20)
        except subprocess.TimeoutExpired:
            self.process.kill()


class PageTest(unittest.TestCase):
    """On a ring of 12 cliques of 6 nodes, whose links are known."""

    folder: Path
    browser: Browser

    @classmethod
    def strata(cls, *words: str, script: str = "") -> None:
        plain = {name: value for name, value in os.environ.items() if not name.endswith("DISPLAY")}
        subprocess.run([STRATA, *words], cwd=cls.folder, input=script, text=True, check=True, env=plain,
                       stdout=subprocess.DEVNULL)

    @classmethod
    def setUpClass(cls) -> None:
        scratch = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name)
        pairs = [(a, b) for a in range(72) for b in range(a + 1, a // 6 * 6 + 6)]
        pairs += [(a, (a + 7) % 72) for a in range(0, 72, 6)]
        (cls.folder / "edges.csv").write_text("source,target\n" + "".join(f"n{a},n{b}\n" for a, b in pairs))
        rows = "".join(f"n{a},{MARKUP if a == 12 else 'Zürich-Nord'},{a}001\n" for a in range(72))
        (cls.folder / "nodes.csv").write_text("id,town,salary\n" + rows, encoding="utf-8")
        cls.strata("edges.csv", "--nodes", "nodes.csv", "--planes", "0,1", "--script", "-",
                   script="focus n30\nfly n30\nbookmark Thirty\nsave marked.strata\n")
        cls.strata("render", "marked.strata", "--columns", "town", "--title", MARKUP, "-o", "page.html")
        cls.browser = Browser(cls.folder / "page.html")
        cls.addClassCleanup(cls.browser.close)

    def setUp(self) -> None:
        self.assertEqual(self.browser.value("document.body.dataset.drawn"), "webgl", self.browser.text("why"))
        self.browser.press("Escape")
        self.browser.press("f")

    def tearDown(self) -> None:
        self.assertEqual(self.browser.ask("reader.painter.gl.getError()"), 0)

    def test_a_click_shows_the_neighbours_and_only_the_chosen_columns_as_text(self) -> None:
        self.browser.click(self.browser.pixel_of("n12"))
        details = self.browser.text("details")
        self.assertEqual(set(details.split("Neighbours")[1].split()), {"n13", "n14", "n15", "n16", "n17", "n19"})
        self.assertIn(MARKUP, details)
        self.assertEqual(self.browser.value("document.title"), MARKUP)
        self.assertIsNone(self.browser.value("document.getElementById('stray')"))
        self.assertNotIn("salary", self.browser.ask("JSON.stringify(reader.stack)"))

    def test_hovering_lights_a_node(self) -> None:
        pixel, before = self.browser.pixel_of("n40"), self.browser.picture()
        self.browser.mouse("mouseMoved", **pixel)
        self.assertIn("n40", self.browser.ask("element('tip').innerText"))
        self.assertNotEqual(self.browser.picture(), before)

    def test_the_wheel_flies_to_the_node_under_the_pointer_and_back(self) -> None:
        pointer, levels = self.browser.pixel_of("n20", 1), []
        for notches in 5, 20, -40:
            self.browser.mouse("mouseWheel", deltaX=0, deltaY=-100 * notches, **pointer)
            levels.append(self.browser.ask("reader.camera.planeInUse"))
            for axis in "xy" if notches == 20 else "":
                self.assertAlmostEqual(self.browser.pixel_of("n20")[axis], pointer[axis], delta=2)
        self.assertEqual(levels, [1, 0, -1])

    def test_a_finger_orbits_and_a_pinch_flies(self) -> None:
        def swipe(*fingers: tuple[int, int]) -> None:
            for step in range(6):
                points = [{"x": x + step * speed, "y": 250, "id": at} for at, (x, speed) in enumerate(fingers)]
                self.browser.call("Input.dispatchTouchEvent", type="touchMove" if step else "touchStart",
                                  touchPoints=points)
            self.browser.call("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])

        start = self.browser.ask("reader.camera.now")
        swipe((700, 20))
        self.assertLess(self.browser.ask("reader.camera.now.yaw"), start["yaw"] - 0.2)
        swipe((700, -15), (780, 15))
        self.assertLess(self.browser.ask("reader.camera.now.span"), 0.8 * start["span"])

    def test_search_flies_to_the_best_match(self) -> None:
        self.browser.press("/")
        self.browser.call("Input.insertText", text="N5")
        self.assertIn("n59", self.browser.text("matches"))
        self.browser.press("Enter")
        self.assertEqual(self.browser.text("details").split()[0], "n5")
        self.assertEqual(self.browser.ask("reader.camera.planeInUse"), 0)
        self.assertGreaterEqual(self.browser.ask("search(reader.stack, 'zurich nord').length"), 71)

    def test_a_key_goes_to_the_bookmark(self) -> None:
        self.browser.press("n")
        self.assertEqual(self.browser.ask("reader.camera.planeInUse"), 0)
        self.assertEqual(self.browser.text("details").split()[0], "n30")

    def test_without_webgl_there_is_a_still_picture_and_a_reason(self) -> None:
        browser = Browser(self.folder / "page.html", "--disable-webgl2")
        self.addCleanup(browser.close)
        self.assertIn("no WebGL 2", browser.text("why"))
        browser.wait_for("element('still').naturalWidth > 500 && element('still').offsetWidth > 500")


if __name__ == "__main__":
    unittest.main()
