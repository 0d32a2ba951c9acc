"""EUC-BUILD-8 beside the peaks that its authors computed with TREMURI. Give the folder of their data set."""

import csv
import sys
from pathlib import Path

import wythe

if __name__ == "__main__":
    folder = Path(sys.argv[1])
    model = wythe.load_building(Path(__file__).parent.parent / "examples" / "euc-build-8.toml")
    with (folder / "computed_peak_displacements_set_A1.csv").open(encoding="utf-8") as table:
        for row in csv.DictReader(table):
            if (path := folder / "motions" / f"{row['record']}.acc").exists():
                (motion,) = wythe.load_record(path, dt=0.005, unit="m/s2")
                result = wythe.shake(model, motion)
                peaks = {wall.name.partition(",")[0]: 1000 * wall.peak_displacement for wall in result.walls}
                both = (
                    f"{name} {peaks[name]:.2f} ({float(row[f'{name}_wall_mm']):.2f})" for name in ("windows", "doors")
                )
                print(f"{row['record']}, {motion.pga / 9.81:.2f} g, {result.stop}; mm, ours (theirs):", ", ".join(both))
