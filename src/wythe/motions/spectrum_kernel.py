"""Peak response of linear oscillators to an acceleration that is linear between samples.

Time is the phase, frequency times t. With y = w² u and z = w du/dt the equation is y'' + 2 ζ y' + y = -a, and a step
is exact (Nigam and Jennings, 1969). A first pass steps many oscillators side by side, which the compiler turns into
vector instructions, and bounds the response between samples in each block of steps. A second pass searches only those
blocks whose bound exceeds the peak.
"""

import math

import numpy as np

from wythe.core.kernels import kernel
from wythe.motions.motion import Floats

_LANES = 40
_BLOCK = 32
# Over this much phase a cubic finds the place of a peak, where the exact solution then gives its height.
_SEARCH_PHASE = 0.25
# Rows of one work array: constant offsets let the compiler see that they do not overlap.
_Y, _Z, _HIGHEST, _FREE, _PER_PHASE, _STEP = (row * _LANES for row in range(6))


@kernel
def _advance(y: float, z: float, ground: float, slope: float, phase: float, damping: float) -> tuple[float, float]:
    if phase < 1.0:
        # The closed form cancels to nothing at long periods; its Taylor series does not.
        dy, dz = y, z
        for order in range(1, 26 if phase > _SEARCH_PHASE else 14):
            load = ground if order == 1 else slope * phase if order == 2 else 0.0
            dy, dz = dz * phase / order, -(dy + 2 * damping * dz + load) * phase / order
            y, z = y + dy, z + dz
        return y, z
    damped = math.sqrt(1 - damping * damping)
    free, rate = y + ground - 2 * damping * slope, z + slope
    decay = math.exp(-damping * phase)
    cos, sin = decay * math.cos(damped * phase), decay * math.sin(damped * phase) / damped
    return (
        free * cos + (rate + damping * free) * sin - ground - slope * phase + 2 * damping * slope,
        rate * cos - (free + damping * rate) * sin - slope,
    )


@kernel
def _step_matrix(phase: float, damping: float) -> tuple[float, float, float, float, float, float, float, float]:
    """The new y and z for a unit of each of y, z, the acceleration and its rise over the step."""
    return (
        _advance(1.0, 0.0, 0.0, 0.0, phase, damping)
        + _advance(0.0, 1.0, 0.0, 0.0, phase, damping)
        + _advance(0.0, 0.0, 1.0, 0.0, phase, damping)
        + _advance(0.0, 0.0, 0.0, 1 / phase, phase, damping)
    )


@kernel
def _bound(at_samples: float, static: float, free: float, phase: float, damping: float) -> float:
    """No |y| within a step exceeds this: by its curvature, or as the static part plus the free vibration."""
    return min(at_samples + phase * phase / 8 * (1 + 2 * damping) * free, static + free)


@kernel
def _cubic_peak(start: float, start_slope: float, end: float, end_slope: float) -> tuple[float, float]:
    """The magnitude and place of the highest turning point of the cubic with these ends, over a unit interval."""
    square = 3 * (end - start) - 2 * start_slope - end_slope
    cube = 2 * (start - end) + start_slope + end_slope
    discriminant = square * square - 3 * cube * start_slope
    peak = place = 0.0
    if discriminant > 0:
        q = -(square + math.copysign(math.sqrt(discriminant), square))
        for x in (q / (3 * cube), start_slope / q):
            height = abs(start + x * (start_slope + x * (square + x * cube)))
            if 0 < x < 1 and height > peak:
                peak, place = height, x
    return peak, place


@kernel
def _search(ground: Floats, first: int, y: float, z: float, phase: float, damping: float, peak: float) -> float:
    """The peak, raised to any higher one between the samples of the block that starts at `first`."""
    parts = math.ceil(phase / _SEARCH_PHASE)
    short = phase / parts
    c, s = _step_matrix(phase, damping), _step_matrix(short, damping)
    for i in range(first, min(first + _BLOCK, ground.size - 1)):
        a, rise = ground[i], ground[i + 1] - ground[i]
        end_y, end_z = c[0] * y + c[2] * z + c[4] * a + c[6] * rise, c[1] * y + c[3] * z + c[5] * a + c[7] * rise
        lag = 2 * damping * rise / phase
        free = math.sqrt((y + a - lag) ** 2 + (z + rise / phase) ** 2)
        if _bound(max(abs(y), abs(end_y)), max(abs(a - lag), abs(a + rise - lag)), free, phase, damping) > peak:
            rise /= parts
            for _ in range(parts):
                new_y = s[0] * y + s[2] * z + s[4] * a + s[6] * rise
                new_z = s[1] * y + s[3] * z + s[5] * a + s[7] * rise
                height, place = _cubic_peak(y, z * short, new_y, new_z * short)
                if height > 0.99 * peak:
                    peak = max(peak, abs(_advance(y, z, a, rise / short, place * short, damping)[0]))
                peak = max(peak, abs(new_y))
                y, z, a = new_y, new_z, a + rise
        y, z = end_y, end_z
    return peak


@kernel
def pseudo_accelerations(ground: Floats, phases: Floats, damping: float) -> Floats:
    """The peak of w² |u| for each oscillator, given by its phase per sample, w dt."""
    steps = ground.size - 1
    blocks = (steps + _BLOCK - 1) // _BLOCK
    peaks = np.zeros(phases.size)
    starts, bounds = np.empty((blocks, 2 * _LANES)), np.empty((blocks, _LANES))
    w = np.empty(_STEP + 8 * _LANES)
    for group in range(0, phases.size, _LANES):
        lanes = min(_LANES, phases.size - group)
        w[:] = 0.0
        for j in range(lanes):
            w[_PER_PHASE + j] = 1 / phases[group + j]
            for row, value in enumerate(_step_matrix(phases[group + j], damping)):
                w[_STEP + row * _LANES + j] = value
        for block in range(blocks):
            for j in range(_LANES):
                starts[block, j], starts[block, _LANES + j] = w[_Y + j], w[_Z + j]
                w[_HIGHEST + j], w[_FREE + j] = abs(w[_Y + j]), 0.0
            strongest, steepest = abs(ground[block * _BLOCK]), 0.0
            for i in range(block * _BLOCK, min((block + 1) * _BLOCK, steps)):
                a, rise = ground[i], ground[i + 1] - ground[i]
                strongest, steepest = max(strongest, abs(ground[i + 1])), max(steepest, abs(rise))
                for j in range(_LANES):
                    y, z, slope, c = w[_Y + j], w[_Z + j], rise * w[_PER_PHASE + j], _STEP + j
                    w[_FREE + j] = max(w[_FREE + j], (y + a - 2 * damping * slope) ** 2 + (z + slope) ** 2)
                    new_y = w[c] * y + w[c + 2 * _LANES] * z + w[c + 4 * _LANES] * a + w[c + 6 * _LANES] * rise
                    new_z = w[c + _LANES] * y + w[c + 3 * _LANES] * z + w[c + 5 * _LANES] * a + w[c + 7 * _LANES] * rise
                    w[_Y + j], w[_Z + j], w[_HIGHEST + j] = new_y, new_z, max(w[_HIGHEST + j], abs(new_y))
            for j in range(lanes):
                static = strongest + 2 * damping * steepest * w[_PER_PHASE + j]
                bounds[block, j] = _bound(w[_HIGHEST + j], static, math.sqrt(w[_FREE + j]), phases[group + j], damping)
                peaks[group + j] = max(peaks[group + j], w[_HIGHEST + j])
                if abs(w[_Y + j]) + abs(w[_Z + j]) < 1e-100:
                    w[_Y + j] = w[_Z + j] = 0.0  # else a quiet tail decays into subnormal numbers, which are slow
        for block in range(blocks):
            for j in range(lanes):
                if bounds[block, j] > peaks[group + j]:
                    y, z, k = starts[block, j], starts[block, _LANES + j], group + j
                    peaks[k] = _search(ground, block * _BLOCK, y, z, phases[k], damping, peaks[k])
    return peaks
