"""Finds packs through the entry-point group `wythe`. Reading a pack's data does not import its code."""

from dataclasses import dataclass, field
from functools import cache, cached_property
from importlib import import_module
from importlib.metadata import entry_points
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType

from wythe.base.documents import parse_text, validated
from wythe.base.errors import InputError, did_you_mean
from wythe.base.files import read_text
from wythe.base.version import HOOK_VERSION
from wythe.calc.parameters import Layer
from wythe.packs.data.manifest import Input, Manifest
from wythe.packs.data.translations import language_of, read_translations
from wythe.packs.debugging import show_traceback

GROUP = "wythe"


class BrokenPack(Exception):
    """A pack that is installed and cannot be used. The text names it."""


@dataclass(eq=False)
class Pack:
    """An entry point. Its data is NAME.toml beside its module, and its translations are translations.LANGUAGE.toml."""

    name: str
    module_name: str
    rivals: tuple[str, ...] = ()
    # It is a part of Wythe's own distribution, whose tests have sought its slips.
    is_shipped: bool = False
    _layers: dict[str, Layer] = field(default_factory=dict)

    def _broken(self, why: str) -> BrokenPack:
        return BrokenPack(f"the pack '{self.name}' {why}")

    @cached_property
    def folder(self) -> Path:
        """Where its module lies. The module is not imported."""
        if self.rivals:
            others = ", ".join((self.module_name, *self.rivals))
            raise self._broken(f"is claimed by more than one package ({others}); uninstall all but one")
        try:
            spec = find_spec(self.module_name)
        except Exception as error:
            raise self._broken(f"is broken on import ({type(error).__name__}: {error}); reinstall it") from error
        if spec is None or spec.origin is None:
            raise self._broken(f"names the module {self.module_name}, which is missing; reinstall it")
        return Path(spec.origin).parent

    @property
    def data_file(self) -> Path:
        """NAME.toml, beside its module."""
        return self.folder / f"{self.name}.toml"

    @cached_property
    def manifest(self) -> Manifest:
        """Its data file, read and validated. Raises `BrokenPack`."""
        path = self.data_file
        try:
            text = read_text(path)
            data = parse_text(text, path.name)
            about = data.get("pack")
            needed = about.get("hooks") if isinstance(about, dict) else None
            if isinstance(needed, int) and needed > HOOK_VERSION:
                raise self._broken(f"needs hook version {needed}, and this Wythe has {HOOK_VERSION}; upgrade Wythe")
            return validated(Manifest, data, path.name, text)
        except InputError as error:
            raise self._broken(f"has faulty data: {error}") from error

    def layer(self, edition: str) -> Layer:
        """Its values in one edition."""
        if edition not in self._layers:
            about = self.manifest.pack
            is_annex = about.kind == "annex"
            self._layers[edition] = self.manifest.layer(self.name, edition, about.editions[edition], is_annex=is_annex)
        return self._layers[edition]

    def load(self) -> ModuleType:
        """Import its code. Raises `BrokenPack`."""
        try:
            return import_module(self.module_name)
        except (Exception, SystemExit) as error:
            show_traceback(error)
            raise self._broken(f"is broken on import ({type(error).__name__}: {error}); reinstall it") from error

    @cached_property
    def translations(self) -> dict[str, dict[str, str]]:
        """By language, from English."""
        try:
            return {
                language_of(path): read_translations(path) for path in sorted(self.folder.glob("translations.*.toml"))
            }
        except InputError as error:
            raise self._broken(f"has faulty translations: {error}") from error


@cache
def installed() -> dict[str, Pack]:
    """Every pack that has an entry point, by its name in lower case. Some may be broken."""
    modules: dict[str, dict[str, None]] = {}
    points = entry_points(group=GROUP)
    ours = {each for each in {point.dist for point in points} if each and each.name == "wythe"}
    shipped = {point.module for point in points if point.dist in ours}
    for point in points:
        modules.setdefault(point.name.lower(), {})[point.module] = None
    return {name: Pack(name, first, tuple(rest), first in shipped) for name, (first, *rest) in sorted(modules.items())}


def usable(kind: str | None = None) -> dict[str, Pack]:
    """The packs whose data can be read. A broken one does not stop the others."""
    packs = {}
    for name, pack in installed().items():
        try:
            if kind in (None, pack.manifest.pack.kind):
                packs[name] = pack
        except BrokenPack:
            continue
    return packs


def find(name: str, kind: str | None, *path: str | int) -> Pack:
    """The pack of this name and kind, or an error at the key that named it."""
    pack = installed().get(name.lower())
    try:
        if pack and kind in (None, pack.manifest.pack.kind):
            return pack
    except BrokenPack as error:
        raise InputError(str(error), *path) from error
    known = usable(kind)
    remedy = did_you_mean(name, known)
    listing = f" Installed: {', '.join(known)}" if remedy.startswith("did") else ""
    raise InputError(f"unknown {kind or 'pack'} '{name}'; {remedy}{listing}", *path)


def declared_keys(table: str) -> dict[str, Input]:
    """Of every usable pack, so that one file runs under several."""
    return {each.name: each for pack in usable().values() for each in pack.manifest.input if each.on == table}


def offered_checks() -> list[str]:
    """The ids of the checks that the usable packs list in their data."""
    return [offer.id for pack in usable().values() for offer in pack.manifest.pack.checks]


def execution_classes() -> dict[str, str]:
    """Those of every usable pack that has its own, in words."""
    return {key: words for pack in usable().values() for key, words in pack.manifest.pack.execution_classes.items()}
