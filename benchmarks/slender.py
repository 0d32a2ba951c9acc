"""CPU time of a slender wall's nonlinear capacity, from its model: `python benchmarks/slender.py [--json]`."""

import json
import statistics
import sys
from importlib.util import find_spec
from pathlib import Path

from timing import cpu_time

import wythe
from wythe.validation.comparison import packaged_table
from wythe.validation.slender import alberta_wall

TARGET_MS = 20.0
EXAMPLES = Path(__file__).parent.parent / "examples"


def measure():
    walls = [alberta_wall(row) for row in packaged_table("hatzinikolas-walls")]
    times = [1e3 * cpu_time(lambda wall=wall: wythe.slender_capacity(wall), 0.03) for wall in walls]
    tall, shear = (wythe.load_wall(EXAMPLES / f"{name}.toml") for name in ("tall-wall", "shear-wall-design"))
    figures = {
        "capacity_median_ms": statistics.median(times),
        "capacity_slowest_ms": max(times),
        "target_ms": TARGET_MS,
        "whole_analysis_ms": 1e3 * cpu_time(lambda: wythe.analyse_slender(tall), 0.5),
        "flanged_design_ms": 1e3 * cpu_time(lambda: wythe.analyse_wall(shear, design=True), 0.5),
    }
    if find_spec("openseespy"):
        import slender_opensees as peer

        wall = peer.example()
        figures["opensees_ratio"] = cpu_time(peer.capacity, 0.5) / cpu_time(lambda: wythe.slender_capacity(wall), 0.2)
        figures["opensees_difference"] = abs(peer.capacity() / wythe.slender_capacity(wall) - 1)
    return figures


if __name__ == "__main__":
    found = measure()
    print(json.dumps(found) if "--json" in sys.argv else "\n".join(f"{k:22}{v:10.3g}" for k, v in found.items()))
