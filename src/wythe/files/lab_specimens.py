"""Tables with a specimen in each row."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from wythe.core import dimensions as kinds
from wythe.core.errors import InputError
from wythe.files.lab_columns import FORCE, Picker, Role
from wythe.files.lab_tests import FilePath
from wythe.files.table import Table, TableOptions, read_table
from wythe.files.table_headers import is_missing, is_number, is_units
from wythe.files.table_series import series_of
from wythe.lab.anova import GroupComparison, Response, compare_groups
from wythe.lab.bond import ShoveTests, SpinTests
from wythe.lab.common import FREQUENCY, Source
from wythe.sections.section import Array

_LABELS = r"^(specimen|sample|test|id|no\.?|number|name|#)$|\bline$"
_BOND = {
    "speed": Role("speed", FREQUENCY, r"speed|rpm"),
    "mass": Role("mass", kinds.MASS, r"mass|weight", by_unit=False),
    "area": Role("area", kinds.AREA, r"area"),
    "radius": Role("radius", kinds.LENGTH, r"^radius$", by_unit=False),
    "force": Role("force", kinds.FORCE, FORCE.words, r"axial|vert"),
    "axial_stress": Role("axial_stress", kinds.STRESS, r"axial|overburden|normal|vertical", by_unit=False),
}


def _texts(table: Table, place: int) -> list[str]:
    cells = (cells[place] if place < len(cells) else "" for _, cells in table.rows)
    texts = (f"{cell:g}" if isinstance(cell, float) else cell for cell in cells)
    return ["".join(letter if letter.isprintable() else " " for letter in text) for text in texts]


def _table_of_any_names(path: Path, options: TableOptions) -> Table:
    def is_name(text: str) -> bool:
        return (
            bool(text)
            and not is_number(text)
            and not is_missing(text)
            and not (len(text) > 1 and is_units([text, text]))
        )

    return read_table(path, is_name, options)


def compare_table(
    path: FilePath,
    *,
    group: str | None = None,
    responses: Sequence[str] = (),
    by: str | None = None,
    alpha: float | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
) -> GroupComparison:
    """Compare the groups in a table: each response by itself, and separately for each value in the column `by`."""
    try:
        table = _table_of_any_names(Path(path), TableOptions(encoding, decimal, sheet))
        picker = Picker(series_of(table))
        split = None if by is None else picker.place_of(by, "--by")
        factor = _factor(table, picker, split) if group is None else picker.place_of(group, "--group")
        labels, subsets = _texts(table, factor), [""] * len(table.rows) if split is None else _texts(table, split)
        for (line, _), label, subset in zip(table.rows, labels, subsets, strict=True):
            if not label or (split is not None and not subset):
                raise InputError(f"line {line}", "this row has no group", "Fill it in, or remove the row")
        places = [picker.place_of(name, "--response") for name in responses] or _measured(picker, labels, factor, split)
        found = []
        for subset in dict.fromkeys(subsets):
            for place in places:
                groups: dict[str, list[float | None]] = {}
                for label, own, value in zip(labels, subsets, picker.raw(place).tolist(), strict=True):
                    if own == subset:
                        groups.setdefault(label, []).append(value)
                found.append(Response(picker.headings[place].name, groups, picker.headings[place].unit, subset))
        return compare_groups(found, alpha=alpha, source=Source(name=Path(path).stem, **picker.notes))
    except InputError as error:
        raise error.in_file(path) from None


def _factor(table: Table, picker: Picker, split: int | None) -> int:
    texts = {place: _texts(table, place) for place in range(len(table.columns)) if place not in (*picker.filled, split)}
    found = [place for place, cells in texts.items() if all(cells) and 1 < len(set(cells)) < len(cells)]
    if len(found) != 1:
        names = picker.listed(found or range(len(table.columns)))
        raise InputError("--group", "no one column holds the groups", f"Give --group, and perhaps --by, from: {names}")
    picker.assumptions.append(f"--group = '{picker.headings[found[0]].label}' (the one column of repeated labels).")
    return found[0]


def _measured(picker: Picker, labels: list[str], *others: int | None) -> list[int]:
    """The columns of numbers that vary within a group, and do not number the specimens."""
    groups = np.array(labels)

    def varies(place: int) -> bool:
        values = picker.series.values[:, place]
        return any(len(set(values[(groups == label) & ~np.isnan(values)])) > 1 for label in set(labels))

    found = [
        place
        for place in sorted(set(picker.filled) - set(others))
        if varies(place) and not re.search(_LABELS, picker.headings[place].name.replace("_", " "), re.IGNORECASE)
    ]
    if not found:
        raise InputError("--response", "no column of numbers varies within a group", "Check --group")
    picker.assumptions.append(f"--response = {picker.listed(found)} (the columns of numbers that vary in a group).")
    return found


def load_bond_tests(
    path: FilePath, *, encoding: str | None = None, decimal: str | None = None, sheet: str | None = None
) -> SpinTests | ShoveTests:
    """Centrifugal tests (speed, mass or weight, area, perhaps radius) or shove tests (force, area, axial_stress)."""
    try:
        options = TableOptions(encoding, decimal, sheet)
        table = read_table(Path(path), lambda name: any(role.named(name) for role in _BOND.values()), options)
        picker = Picker(series_of(table))
        spun = bool(picker.candidates(_BOND["speed"]))
        keys = ["mass", "speed", "area"] if spun else ["force", "area", "axial_stress"]
        keys += ["radius"] * (spun and bool(picker.candidates(_BOND["radius"])))
        columns = picker.complete(*(_bond_column(picker, key) for key in keys))
        return (SpinTests if spun else ShoveTests)(*columns, name=Path(path).stem, **picker.notes)
    except InputError as error:
        raise error.in_file(path) from None


def _bond_column(picker: Picker, key: str) -> Array:
    role = _BOND[key]
    found = picker.candidates(role)
    exact = [place for place in found if picker.headings[place].name.lower().replace(" ", "_") == key] or found
    unit = {"speed": "rpm", "mass": "kg"}.get(key, role.dimension.label("si"))
    remedy = f"Name one column '{key}', with its unit in brackets, like '{key} [{unit}]'"
    if len(exact) != 1:
        raise InputError(key, f"{len(exact) or 'no'} columns hold it", remedy)
    try:
        return picker.values(exact[0], role, None)
    except InputError as error:
        if error.problems[0].key.startswith("line"):
            raise
        raise InputError(key, error.problems[0].cause, remedy) from None
