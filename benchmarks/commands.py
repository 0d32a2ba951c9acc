"""Wall-clock time and peak memory of whole commands, beside a bare import of NumPy. Needs the `bench` extra."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil

EXAMPLES = Path(__file__).parent.parent / "examples"


def run(arguments, environment):
    """Seconds, and peak resident megabytes."""
    start, peak = time.perf_counter(), 0
    process = psutil.Popen(
        [sys.executable, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=environment
    )
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, process.memory_info().rss)
        time.sleep(0.005)
    if process.returncode:
        sys.exit(f"{arguments} failed with status {process.returncode}")
    return time.perf_counter() - start, peak / 1e6


def main():
    with tempfile.TemporaryDirectory() as scratch:
        environment = os.environ | {"WYTHE_CACHE_DIR": scratch}
        wall = ["-m", "wythe", "wall", str(EXAMPLES / "f1.toml")]
        commands = {
            "import numpy": (["-c", "import numpy"], 5),
            "wythe --help": (["-m", "wythe", "--help"], 5),
            "wythe wall, first run": (wall, 1),
            "wythe wall, warm": (wall, 5),
            "wythe charts --out": (["-m", "wythe", "charts", "--out", scratch], 3),
        }
        baseline = None
        for name, (arguments, repeats) in commands.items():
            runs = [run(arguments, environment) for _ in range(repeats)]
            seconds, memory = statistics.median(s for s, _ in runs), max(m for _, m in runs)
            baseline = baseline or seconds
            print(f"{name:36}{seconds:7.2f} s {memory:6.0f} MB {seconds / baseline:7.1f} times the import")


if __name__ == "__main__":
    main()
