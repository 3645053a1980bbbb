"""The example projects. A wheel carries them; a checkout has them in its manual."""

from pathlib import Path

_HERE = Path(__file__).parents[1]


def examples() -> dict[str, Path]:
    """The files of the examples by name, in an installed package or in the source tree."""
    folder = _HERE / "examples" if (_HERE / "examples").is_dir() else _HERE.parents[1] / "docs" / "examples"
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}
