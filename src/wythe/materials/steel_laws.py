"""Stress-strain laws for reinforcement, alike in tension and compression. SI base units."""

from wythe.materials.law import FAR, Piece, SteelLaw

STEEL_MODULUS = 200e9
HARDENING_STRAIN = 0.008
ULTIMATE_STRAIN = 0.09


def elastic_plastic(
    yield_strength: float, modulus: float = STEEL_MODULUS, fracture_strain: float | None = None
) -> SteelLaw:
    """Elastic, then level. Without a fracture strain the bar never breaks."""
    plateau = Piece(yield_strength / modulus, FAR, 0.0, yield_strength)
    pieces = _symmetric(yield_strength, modulus, plateau)
    return SteelLaw("elastic-plastic", pieces, yield_strength, modulus, yield_strength, fracture_strain)


def hardening(
    yield_strength: float,
    ultimate_strength: float,
    modulus: float = STEEL_MODULUS,
    hardening_strain: float = HARDENING_STRAIN,
    ultimate_strain: float = ULTIMATE_STRAIN,
    fracture_strain: float | None = None,
) -> SteelLaw:
    """Elastic, level to `hardening_strain`, then a parabola with its vertex at `ultimate_strain`.

    The bar breaks at `fracture_strain`, by default the ultimate strain. The default strains suit
    Grade 60 bars and reproduce the section analyses of Hervillard (2005).
    """
    curve = (yield_strength - ultimate_strength) / (ultimate_strain - hardening_strain) ** 2
    pieces = _symmetric(
        yield_strength,
        modulus,
        Piece(yield_strength / modulus, hardening_strain, 0.0, yield_strength),
        Piece(hardening_strain, ultimate_strain, ultimate_strain, ultimate_strength, 0.0, curve),
        Piece(ultimate_strain, FAR, 0.0, ultimate_strength),
    )
    fracture_strain = fracture_strain or ultimate_strain
    return SteelLaw("hardening", pieces, ultimate_strength, modulus, yield_strength, fracture_strain)


def _symmetric(yield_strength: float, modulus: float, *yielded: Piece) -> tuple[Piece, ...]:
    yield_strain = yield_strength / modulus
    elastic = Piece(-yield_strain, yield_strain, 0.0, 0.0, modulus)
    return (*(piece.mirrored() for piece in reversed(yielded)), elastic, *yielded)
