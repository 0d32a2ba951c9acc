"""Time and memory of a building's whole assessment, at about 300 and about 3,000 elements."""

import sys
import time

import psutil

import wythe


def block_of_rooms(storeys, bays, rows):
    """Rooms of uneven sizes, with an opening in every wall of each."""
    xs, ys = ([round(4.2 * n + 0.07 * n * n, 2) for n in range(count + 1)] for count in (bays, rows))
    walls = []
    for axis, (along, across) in enumerate(((xs, ys), (ys, xs))):
        for number, place in enumerate(across):
            ends = [[f"{end} m", f"{place} m"][:: 1 - 2 * axis] for end in (0, along[-1])]
            size = {"sill": "0.9 m", "height": "1.3 m"} if place in (0, across[-1]) else {"height": "2.1 m"}
            places = {"storey": [*range(1, storeys + 1)], "x": [f"{x + 1.2 + 0.05 * number:.2f} m" for x in along[:-1]]}
            openings = [places | size | {"width": "1.2 m"}]
            walls.append({"from": ends[0], "to": ends[1], "thickness": "0.35 m", "tie": "80 kN", "openings": openings})
    return wythe.BuildingModel.from_dict(
        {
            "masonry": {"kind": "clay-brick", "strength": "8 MPa"},
            "storeys": [{"height": "3 m", "floor": {"load": "5 kPa"}}] * storeys,
            "walls": walls,
            "site": {"spectrum": "ec8", "ag": "0.2 g", "ground": "B"},
        }
    )


def peak_megabytes():
    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset / 1e6
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


if __name__ == "__main__":
    wythe.analyse_building(block_of_rooms(1, 1, 1))
    times = []
    for size in ((4, 6, 2), (6, 14, 7)):
        start, clock = time.process_time(), time.perf_counter()
        result = wythe.analyse_building(block_of_rooms(*size))
        times.append(time.process_time() - start)
        stops = sorted({pushover.stop for pushover in result.pushovers})
        cost = f"{time.perf_counter() - clock:.1f} s, {times[-1]:.1f} s of CPU, {peak_megabytes():.0f} MB"
        print(f"{len(result.elements)} elements: {cost}, {stops}", flush=True)
    print(f"The larger costs {times[1] / times[0]:.0f} times the smaller.")
