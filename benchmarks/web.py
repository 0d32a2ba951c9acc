"""Warm time from a keystroke to the redrawn page, in Chromium: `python benchmarks/web.py [--json] [--picture FILE]`."""

import json
import shutil
import statistics
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

TARGET_MS, KEYSTROKES = 200.0, 30
CASES = {
    "reinforced wall": ("Shear wall", "wall-si", "wall.axial_load"),
    "unreinforced wall": ("Shear wall", "unreinforced", "wall.thickness"),
    "slender wall": ("Slender wall", "slender-si", "wall.eccentricity_top"),
    "building layout": ("Building", "building", "storeys[1].height"),
}
# From the key's own time stamp until the frame that shows the new results has been painted.
STOPWATCH = """() => { window.lap = new Promise(resolve => addEventListener("keydown", key => {
  const painted = () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - key.timeStamp)));
  document.getElementById("live").addEventListener("settled", painted, {once: true});
}, {once: true, capture: true})); }"""


def launch_chromium(playwright):
    """Playwright's own, or else the system's. None if there is neither."""
    own = playwright.chromium.executable_path
    system = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    path = own if Path(own).exists() else system
    quiet = ["--disable-background-networking", "--disable-component-update"]
    return path and playwright.chromium.launch(executable_path=path, args=quiet)


@contextmanager
def warm_page():
    from playwright.sync_api import sync_playwright

    command = [sys.executable, "-m", "wythe", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, sync_playwright() as playwright:
        try:
            browser = launch_chromium(playwright) or sys.exit("Install a browser: playwright install chromium")
            page = browser.new_page(viewport={"width": 1400, "height": 860})
            page.goto(server.stdout.readline().split()[-1])
            page.wait_for_selector("#live .plot", timeout=300_000)
            page.wait_for_selector("#warming", state="hidden", timeout=300_000)
            yield page
        finally:
            server.terminate()


def choose(page, kind, example):
    page.get_by_role("button", name=kind, exact=True).click()
    page.select_option("#examples", example)
    page.wait_for_timeout(1000)


def measure(page, kind, example, key):
    choose(page, kind, example)
    page.focus(f'[name="{key}"]')
    laps = []
    for number in range(KEYSTROKES + 2):
        page.evaluate(STOPWATCH)
        page.keyboard.press("ArrowUp" if number % 8 < 4 else "ArrowDown")
        laps.append(page.evaluate("lap"))
        assert page.is_hidden("#problems"), page.inner_text("#problems")
    laps = sorted(laps[2:])
    return {"median_ms": statistics.median(laps), "slowest_ms": laps[-1]}


def take_picture(page, path):
    choose(page, "Shear wall", "wall-si")
    page.mouse.move(0, 0)
    page.screenshot(path=path)


if __name__ == "__main__":
    with warm_page() as opened:
        if "--picture" in sys.argv:
            take_picture(opened, sys.argv[sys.argv.index("--picture") + 1])
        found = {name: measure(opened, *case) for name, case in CASES.items()}
    lines = (
        f"{name:20}median {t['median_ms']:4.0f} ms, slowest {t['slowest_ms']:4.0f} ms" for name, t in found.items()
    )
    print(json.dumps({"target_ms": TARGET_MS, "cases": found}) if "--json" in sys.argv else "\n".join(lines))
