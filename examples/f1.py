"""He and Priestley's wall F1 through the Python API."""

import wythe as w

f1 = w.WallModel(
    masonry=w.Masonry(kind="concrete-block", strength="2.6 ksi"),
    steel=w.Steel(yield_strength="71.2 ksi", ultimate_strength="99.7 ksi"),
    wall=w.Wall(length="45.625 in", thickness="5.625 in", height="12 ft", axial_load="80.8 kip"),
    flanges=[w.Flange(end="left", width="103.625 in")],
    bars=[w.Bars(size="#6", x="2.81 in", count=7), w.Bars(size="#6", x=["9.6 in", "25.6 in", "41.6 in"])],
    horizontal_bars=w.HorizontalBars(size="#4", spacing="8 in"),
)
result = w.analyse_wall(f1)
print(f"{result.right.peak_shear / 1000:.0f} kN, {result.right.mode}, ductility {result.right.ductility:.1f}")
