"""Expected values are worked by hand from the standards' equations."""

import numpy as np
import pytest

from wythe import InputError, Site, design_spectrum
from wythe.core.trace import Trace

G = 9.80665
EC8 = {"spectrum": "ec8", "ag": "0.25 g", "ground": "C"}
ASCE = {"spectrum": "asce7", "sds": "1.0 g", "sd1": "0.6 g", "tl": "4 s"}
NZS = {"spectrum": "nzs1170", "z": 0.4, "ground": "C"}
GB = {"spectrum": "gb50011", "intensity": 8, "level": "frequent", "ground": "II", "group": 1}
TABLE = {"spectrum": "tabulated", "periods": ["0 s", "0.1 s", "0.5 s", "2 s"]}
TABLE |= {"accelerations": ["0.2 g", "0.5 g", "0.5 g", "0.2 g"]}


@pytest.mark.parametrize(
    ("keys", "corner", "ordinates"),
    [
        (EC8, 0.6, {0: 0.2875, 0.1: 0.5031, 0.4: 0.71875, 1: 0.43125, 3: 0.09583}),
        (EC8 | {"type": 2, "ground": "D"}, 0.3, {0: 0.45, 0.2: 1.125, 2: 0.10125}),
        (EC8 | {"damping": 0.1, "soil_factor": 1.5, "tc": "0.5 s"}, 0.5, {0: 0.375, 1: 0.3827}),
        (ASCE, 0.6, {0: 0.4, 0.06: 0.7, 0.3: 1.0, 1: 0.6, 6: 0.06667}),
        (NZS, 0.3, {0: 0.532, 0.05: 0.852, 0.2: 1.172, 1: 0.4757, 2: 0.264, 4: 0.099}),
        (NZS | {"ground": "D", "z": 0.6, "r": 1.8}, 0.56, {0.5: 2.1, 0.75: 1.68}),
        (GB, 0.35, {0: 0.072, 0.2: 0.16, 1: 0.0622, 3.75: 0.03119}),
        (GB | {"level": "rare", "damping": 0.02}, 0.4, {0.2: 1.1411, 1: 0.4685}),
        (TABLE, 0.5, {0: 0.2, 0.05: 0.35, 1: 0.4, 4: 0.05}),
    ],
)
def test_ordinates(keys, corner, ordinates):
    spectrum = design_spectrum(Site(**keys), Trace())
    assert spectrum(list(ordinates)) / G == pytest.approx(list(ordinates.values()), rel=5e-4)
    assert spectrum.corner_period == pytest.approx(corner) and spectrum.pga == spectrum(0)
    assert isinstance(spectrum(1), float) and spectrum.source.unconfirmed == (keys.get("level") == "rare")


def test_every_ground_gives_a_continuous_spectrum():
    sites = [keys | {"ground": ground} for ground in "ABCDE" for keys in (EC8, EC8 | {"type": 2}, NZS)]
    sites += [GB | {"ground": ground, "group": 3} for ground in ("I0", "I1", "II", "III", "IV")]
    for keys in sites:
        ordinates = design_spectrum(Site(**keys))(np.geomspace(0.01, 8, 1500))
        assert np.abs(np.diff(np.log(ordinates))).max() < 0.015, keys


def test_defaults_and_extrapolation_are_recorded():
    spectrum = design_spectrum(Site(**EC8), trace := Trace())
    assert [text.split()[0] for text in trace.assumptions] == ["site.type", "site.damping"]
    assert spectrum.at(5, trace) == spectrum(5) and "ends at 4 s" in trace.warnings[0]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (EC8 | {"ag": 0.25}, "ag: 0.25 has no unit"),
        (EC8 | {"ground": "F"}, "ground: 'F' is not a choice"),
        (EC8 | {"sds": "1 g"}, "sds: this key does not apply"),
        (EC8 | {"tb": "1 s"}, "rising order"),
        ({"spectrum": "asce7", "sds": "1 g"}, "sd1: this key is missing"),
        (GB | {"intensity": 6.5}, "intensity"),
        (TABLE | {"periods": ["0.1 s", "0.2 s", "0.3 s", "1 s"]}, "rise from zero"),
        (TABLE | {"accelerations": ["1 g"]}, "one for each period"),
    ],
)
def test_a_faulty_site_is_refused(keys, message):
    with pytest.raises(InputError, match=message):
        design_spectrum(Site(**keys))


def test_the_spectrum_command(command, examples, tmp_path):
    outputs = ("--json", "--report", tmp_path / "s.html", "--out", tmp_path)
    result = command("spectrum", examples / "site.toml", "--periods", "0,1", *outputs).json
    assert result["spectrum"]["psa_g"] == pytest.approx([0.24, 0.3]) and result["corner_period_s"] == 0.5
    assert "Damping correction" in (tmp_path / "s.html").read_text(encoding="utf-8")
    assert "site: this table is missing" in command("spectrum", examples / "f1.toml").err
