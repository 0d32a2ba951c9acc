"""Files to start from."""

from importlib.resources import files

from wythe.core.errors import InputError, suggest


def starter(kind: str, units: str = "si") -> str:
    folder = files("wythe.files") / "starters"
    names = {entry.name for entry in folder.iterdir()}
    for name in (f"{kind}-{units}.toml", f"{kind}.toml"):
        if name in names:
            return (folder / name).read_text(encoding="utf-8")
    kinds = sorted({name.removesuffix(".toml").removesuffix("-si").removesuffix("-us") for name in names})
    raise InputError("KIND", f"there is no starter file for '{kind}'", suggest(kind, kinds))
