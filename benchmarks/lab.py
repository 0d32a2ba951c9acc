"""Speed of `wythe lab cyclic` on long files, and its agreement with the stone masonry database.

python benchmarks/lab.py [--stone DIR]

DIR holds walls.csv and curves/, with an index.csv that links each file to its ID.
"""

import argparse
import csv
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import wythe

SIZES = (250_000, 500_000, 1_000_000, 2_000_000)
CYCLES = 40


def write_long_test(path, rows, european=False):
    """Growing elliptical loops with 1% noise."""
    turns = np.linspace(0, CYCLES, rows)
    angle, size = 2 * np.pi * turns, 1 + np.minimum(turns // 2, CYCLES // 2 - 1)
    noise = np.random.default_rng(1).normal(0, 0.01, (2, rows))
    moved = size * np.sin(angle) + 20 * noise[0]
    force = size * (5 * np.sin(angle) + np.cos(angle)) + 100 * noise[1]
    text = "time [s],displacement [mm],force [kN]\n"
    text += "".join(f"{t:.3f},{x:.4f},{f:.3f}\n" for t, x, f in zip(100 * turns, moved, force, strict=True))
    path.write_text(text.replace(",", ";").replace(".", ",") if european else text, encoding="utf-8")


def speed():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "long.csv"
        for rows, european in (*((rows, False) for rows in SIZES), (1_000_000, True)):
            write_long_test(path, rows, european)
            start, used = time.perf_counter(), sum(os.times()[2:4])
            command = [sys.executable, "-m", "wythe", "lab", "cyclic", str(path), "--json"]
            result = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
            seconds, style = time.perf_counter() - start, ", decimal commas" if european else ""
            cpu, count = sum(os.times()[2:4]) - used, result["cycle_count"]  # Windows reports no CPU time here
            print(f"{rows:>9,} rows{style}: {seconds:.2f} s ({cpu:.2f} s of CPU), {count} of {CYCLES} cycles")


def _rows(path):
    with path.open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def stone_ratios(folder):
    """By quantity, the ratio of our value to the database's for each file and direction."""
    walls = {row["ID"]: row for row in _rows(folder / "walls.csv")}
    ratios = {"peak force": {}, "effective stiffness": {}, "ultimate drift": {}}
    for entry in _rows(folder / "curves" / "index.csv"):
        result = wythe.analyse_cyclic(wythe.load_cyclic(folder / "curves" / entry["file"]))
        for sign, side in zip("+-", (result.positive, result.negative), strict=True):
            if side.loaded:
                # Where strength never fell, the database gives the largest drift.
                ours = side.peak_force / 1e3, side.stiffness / 1e6, 100 * (side.ultimate_drift or side.largest_drift)
                columns = f"Vmax,{sign} [kN]", f"Keff,{sign} [kN/mm]", f"du,{sign} [%]"
                for found, value, column in zip(ratios.values(), ours, columns, strict=True):
                    if (theirs := abs(float(walls[entry["ID"]][column] or "nan"))) > 0:
                        found[entry["file"][3:-4] + sign] = value / theirs
    return ratios


def agreement(folder):
    for (name, found), limit in zip(stone_ratios(folder).items(), (0.05, 0.25, 0.25), strict=True):
        values = np.array(list(found.values()))
        within = ", ".join(f"{np.sum(abs(values - 1) <= share)} within {share:.0%}" for share in (0.05, 0.1, 0.25))
        print(f"{name}: {len(values)} directions, median {np.median(values):.3f}, {within}")
        print("   ", ", ".join(f"{key} {value:.2f}" for key, value in found.items() if abs(value - 1) > limit))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--stone", type=Path, metavar="DIR", help="Compare with the database in place of timing.")
    stone = parser.parse_args().stone
    agreement(stone) if stone else speed()
