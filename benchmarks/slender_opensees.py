"""One reinforced wall as a fibre column in OpenSeesPy, with the same laws as Wythe's best estimate."""

import math

import openseespy.opensees as ops

import wythe

LENGTH, THICKNESS, HEIGHT, ECCENTRICITY = 1.0, 0.19, 4.5, 0.05
STRENGTH, MODULUS, YIELD, STEEL = 13e6, 9.75e9, 420e6, 600e-6


def example():
    ends = dict.fromkeys(("eccentricity_top", "eccentricity_bottom"), f"{ECCENTRICITY} m")
    return wythe.WallModel(
        masonry={"kind": "concrete-block", "strength": f"{STRENGTH} Pa", "modulus": f"{MODULUS} Pa"},
        steel={"yield_strength": f"{YIELD} Pa"},
        wall={"length": f"{LENGTH} m", "thickness": f"{THICKNESS} m", "height": f"{HEIGHT} m"} | ends,
        bars=[{"area": f"{STEEL} m2", "count": 1}],
        analysis={"self_weight": False},
    )


def capacity(elements=24, fibres=40, step=1e-3):
    """The peak load under control of the deflection at mid-height."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    # Elastic, so that fibres which unload retrace the law as Wythe's do.
    shares = [n / 20 for n in range(20, -1, -1)]
    strains = [-1.0, *(-2 * STRENGTH / MODULUS * share for share in shares), 1.0]
    stresses = [-STRENGTH, *(-STRENGTH * share * (2 - share) for share in shares), 1.0]
    ops.uniaxialMaterial("ElasticMultiLinear", 1, 0.0, "-strain", *strains, "-stress", *stresses)
    ops.uniaxialMaterial("ElasticPP", 2, 200e9, YIELD / 200e9)
    ops.section("Fiber", 1)
    ops.patch("rect", 1, fibres, 1, -THICKNESS / 2, -LENGTH / 2, THICKNESS / 2, LENGTH / 2)
    ops.fiber(0.0, 0.0, STEEL, 2)
    ops.fiber(0.0, 0.0, -STEEL, 1)
    ops.geomTransf("Corotational", 1)
    ops.beamIntegration("Legendre", 1, 1, 2)
    for node in range(elements + 1):
        ops.node(node, HEIGHT / 1e4 * math.sin(math.pi * node / elements), HEIGHT * node / elements)
        if node:
            ops.element("dispBeamColumn", node, node - 1, node, 1, 1)
    ops.fix(0, 1, 1, 0)
    ops.fix(elements, 1, 0, 0)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(elements, 0.0, -1.0, ECCENTRICITY)
    ops.load(0, 0.0, 0.0, -ECCENTRICITY)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-9, 50)
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", elements // 2, 1, step)
    ops.analysis("Static")
    peak = 0.0
    while ops.analyze(1) == 0 and ops.getLoadFactor(1) > peak:
        peak = ops.getLoadFactor(1)
    return peak
