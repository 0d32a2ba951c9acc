"""Newmark's method for one freedom, with its state in registers.

The same steps as `history_kernel`, several times quicker; a test holds the two together. It does not halve
steps: if one fails, the caller repeats the run with the general routine.
"""

from wythe.core.kernels import entry_kernel
from wythe.hysteresis.rules_kernel import respond
from wythe.sections.section import Array
from wythe.structures import solver_layout as at
from wythe.structures.history_kernel import record
from wythe.structures.solver_layout import Indices, Layout, State

_MOST_ITERATIONS = 20


@entry_kernel
def oscillate(
    layout: Layout,
    state: State,
    ground: Array,
    stepping: tuple[float, int, float],
    rows: Indices,
    freedoms: Indices,
    histories: Array,
) -> tuple[int, int, int]:
    """As `integrate`, for a first spring of any rule and further ones that are elastic, all with a weight of one."""
    spacing, parts, _ = stepping
    vectors, members, scalars, known, trial = state.freedoms, state.members, state.scalars, state.known, state.trial
    mass, dashpot, tolerance = (
        layout.freedoms[at.MASS, 0],
        layout.freedoms[at.DASHPOT, 0],
        1.0 / layout.freedoms[at.PRECISION, 0],
    )
    carried, rate, tick = -mass, 2.0 * parts / spacing, 1.0 / parts
    linear, lowest, highest = 0.0, layout.members[at.LOWER_LIMIT, 0], layout.members[at.UPPER_LIMIT, 0]
    for row in range(1, layout.springs):
        linear += respond(state.rules, row, known, trial, 1.0)[0]
        lowest, highest = (
            max(lowest, layout.members[at.LOWER_LIMIT, row]),
            min(highest, layout.members[at.UPPER_LIMIT, row]),
        )
    added = mass * rate**2 + dashpot * rate + linear
    position, velocity, force = vectors[at.DISPLACEMENT, 0], vectors[at.VELOCITY, 0], members[at.FORCE, 0]
    load, tangent = carried * ground[0, 0], members[at.TANGENT, 0]
    inertia, flexibility = load - force - linear * position - dashpot * velocity, 1.0 / (added + tangent)
    supplied, viscous, work = scalars[at.INPUT_ENERGY], scalars[at.VISCOUS_ENERGY], members[at.WORK, 0]
    furthest, furthest_back, largest_force = members[at.HIGHEST, 0], members[at.LOWEST, 0], members[at.LARGEST_FORCE, 0]
    shear, imbalance, largest = scalars[at.LARGEST_SHEAR_X], scalars[at.IMBALANCE], scalars[at.LARGEST_ENERGY]
    push, pull = mass * vectors[at.HIGHEST_ACCELERATION, 0], mass * vectors[at.LOWEST_ACCELERATION, 0]
    momentum, sample, passed = 2.0 * mass * rate + dashpot, 0, False
    while sample < len(ground) and not passed:
        for part in range(1, parts + 1 if sample else 0):
            last_load = load
            load = carried * (ground[sample - 1, 0] + part * tick * (ground[sample, 0] - ground[sample - 1, 0]))
            driving = load + inertia + momentum * velocity - linear * position
            moved, excess, new_force = 0.0, driving - force, force
            for iteration in range(_MOST_ITERATIONS + 1):
                if iteration == _MOST_ITERATIONS:
                    return at.NOT_CONVERGED, sample, 0
                moved += excess * flexibility
                new_force, new_tangent = respond(state.rules, 0, known, trial, position + moved)
                excess = driving - new_force - added * moved
                if new_tangent != tangent:
                    tangent, flexibility = new_tangent, 1.0 / (added + max(new_tangent, 0.0))
                if abs(excess) <= tolerance:
                    break
            known, trial = trial, known
            supplied += 0.5 * (load + last_load) * moved
            viscous += 0.5 * dashpot * rate * moved**2
            work += 0.5 * (force + new_force) * moved
            inertia = mass * rate**2 * moved - 2.0 * mass * rate * velocity - inertia
            position, velocity, force = position + moved, rate * moved - velocity, new_force
            furthest, furthest_back = max(furthest, position), min(furthest_back, position)
            largest_force, shear = max(largest_force, abs(force)), max(shear, abs(force + linear * position))
            push, pull, largest = max(push, inertia - load), min(pull, inertia - load), max(largest, supplied)
            imbalance = max(
                imbalance, abs(supplied - viscous - work - 0.5 * (mass * velocity**2 + linear * position**2))
            )
            if not lowest <= position <= highest:
                passed = True
                break
        sample += 1
        if len(histories) or passed or sample == len(ground):
            scalars[at.INPUT_ENERGY], scalars[at.VISCOUS_ENERGY] = supplied, viscous
            scalars[at.STRAIN_ENERGY], scalars[at.KINETIC_ENERGY] = (
                work + 0.5 * linear * position**2,
                0.5 * mass * velocity**2,
            )
            scalars[at.SHEAR_X] = force + linear * position
            vectors[at.ACCELERATION, 0] = inertia / mass
            for row in range(layout.springs):
                members[at.DEFORMATION, row], members[at.FORCE, row] = position, 0.0 if row else force
            if len(histories):
                record(state, rows, freedoms, histories, sample - 1)
    for column in range(known.shape[1]):
        trial[0, column] = known[0, column]
    for row in range(layout.springs):
        members[at.HIGHEST, row], members[at.LOWEST, row], members[at.LAST_DEFORMATION, row] = (
            furthest,
            furthest_back,
            position,
        )
        if row:
            members[at.FORCE, row] = respond(state.rules, row, state.known, state.trial, position)[0]
        members[at.LAST_FORCE, row] = members[at.FORCE, row]
    members[at.WORK, 0], members[at.LARGEST_FORCE, 0] = work, largest_force
    vectors[at.DISPLACEMENT, 0], vectors[at.START, 0], vectors[at.VELOCITY, 0] = position, position, velocity
    vectors[at.RESISTANCE, 0], vectors[at.LAST_VISCOUS, 0] = force + linear * position, dashpot * velocity
    vectors[at.HIGHEST_ACCELERATION, 0], vectors[at.LOWEST_ACCELERATION, 0] = push / mass, pull / mass
    scalars[at.LARGEST_SHEAR_X] = shear
    scalars[at.IMBALANCE], scalars[at.LARGEST_ENERGY] = imbalance, largest
    return at.LIMIT_REACHED if passed else at.FINISHED, sample, 0
