"""The lateral stiffness of a perforated wall in plane stress, by scikit-fem."""

from itertools import pairwise

import numpy as np
from scipy.sparse import csr_matrix
from skfem import Basis, ElementQuad2, ElementVector, MeshQuad, asm, condense, solve
from skfem.models.elasticity import linear_elasticity

POISSON = 0.25


def top_displacement(length, heights, openings, size=0.15):
    """Per modulus times thickness, under a unit force on each floor. Floors keep their length, and no more.

    An opening is (left, right, bottom, top).
    """
    levels = np.cumsum(heights)

    def stations(edges):
        edges = np.unique(np.round(edges, 6))
        return np.unique([x for a, b in pairwise(edges) for x in np.linspace(a, b, int((b - a) / size) + 2)])

    xs = stations([0, length, *(x for opening in openings for x in opening[:2])])
    mesh = MeshQuad.init_tensor(xs, stations([0, *levels, *(z for opening in openings for z in opening[2:])]))
    x, z = mesh.p[:, mesh.t].mean(axis=1)
    mesh = mesh.remove_elements(
        np.flatnonzero(np.any([(a < x) & (x < b) & (c < z) & (z < d) for a, b, c, d in openings], axis=0))
    )
    basis = Basis(mesh, ElementVector(ElementQuad2()))
    stiffness = asm(linear_elasticity(POISSON / (1 - POISSON**2), 1 / (2 + 2 * POISSON)), basis)
    owner, along = np.arange(basis.N), basis.split_indices()[0]
    floors = [along[np.isclose(basis.doflocs[1, along], level)] for level in levels]
    for floor in floors:
        owner[floor] = floor[0]
    tie = csr_matrix((np.ones(basis.N), (np.arange(basis.N), owner)), shape=(basis.N, basis.N))
    forces = np.zeros(basis.N)
    forces[[floor[0] for floor in floors]] = 1.0
    fixed = np.flatnonzero(np.isclose(basis.doflocs[1], 0) | (owner != np.arange(basis.N)))
    return solve(*condense(tie.T @ stiffness @ tie, forces, D=fixed))[floors[-1][0]]
