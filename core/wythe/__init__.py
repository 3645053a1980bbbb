"""Wythe verifies unreinforced masonry walls and columns: `wythe.check(wythe.load(path))`."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from wythe.base import extension
from wythe.base.version import __version__

if TYPE_CHECKING:
    from wythe.api import (
        check,
        check_forces,
        compare,
        dumps,
        expand,
        load,
        loads,
        problems,
        product,
        products,
        save,
        size,
        stretches,
        write_report,
    )
    from wythe.base.errors import InputError, Problem
    from wythe.design.answers import Sizing
    from wythe.engine.given.forces import SectionForces
    from wythe.engine.given.parts import Stretch
    from wythe.model.details import Chase, Gable, Padstone, Post, Reinforcement, Straps, Ties
    from wythe.model.edges import CrossWall, End, Floor, NextWall, Side
    from wythe.model.loads import FloorLoad, Load, Soil
    from wythe.model.masonry import Approval, FireRow, Masonry, Restrictions
    from wythe.model.members import Column, Fire, Wall
    from wythe.model.project import Project
    from wythe.model.sections import Leaf, Opening, OuterLeaf, Piers, Section
    from wythe.model.settings import Building, Code, Earthquake, Heading, Wind
    from wythe.model.storeys import Beam, PlanColumn, PlanWall, Slab, SlabLoad, Storey, StoreyLoad
    from wythe.packs.data.products import ProductEntry
    from wythe.result import CheckResult, MemberResult, Result, Step, Value

# Names load on first use, so that `wythe --version` and the reports need not wait for the engine.
_MODULES = {
    "api": "check check_forces compare dumps expand load loads problems product products save size stretches write_report",
    "design.answers": "Sizing",
    "base.errors": "InputError Problem",
    "engine.given.forces": "SectionForces",
    "engine.given.parts": "Stretch",
    "model.details": "Chase Gable Padstone Post Reinforcement Straps Ties",
    "model.edges": "CrossWall End Floor NextWall Side",
    "model.loads": "FloorLoad Load Soil",
    "model.masonry": "Approval FireRow Masonry Restrictions",
    "model.members": "Column Fire Wall",
    "model.project": "Project",
    "model.sections": "Leaf Opening OuterLeaf Piers Section",
    "model.settings": "Building Code Earthquake Heading Wind",
    "model.storeys": "Beam PlanColumn PlanWall Slab SlabLoad Storey StoreyLoad",
    "packs.data.products": "ProductEntry",
    "result": "CheckResult MemberResult Result Step Value",
}

__all__ = [
    "Approval",
    "Beam",
    "Building",
    "Chase",
    "CheckResult",
    "Code",
    "Column",
    "CrossWall",
    "Earthquake",
    "End",
    "Fire",
    "FireRow",
    "Floor",
    "FloorLoad",
    "Gable",
    "Heading",
    "InputError",
    "Leaf",
    "Load",
    "Masonry",
    "MemberResult",
    "NextWall",
    "Opening",
    "OuterLeaf",
    "Padstone",
    "Piers",
    "PlanColumn",
    "PlanWall",
    "Post",
    "Problem",
    "ProductEntry",
    "Project",
    "Reinforcement",
    "Restrictions",
    "Result",
    "Section",
    "SectionForces",
    "Side",
    "Sizing",
    "Slab",
    "SlabLoad",
    "Soil",
    "Step",
    "Storey",
    "StoreyLoad",
    "Straps",
    "Stretch",
    "Ties",
    "Value",
    "Wall",
    "Wind",
    "__version__",
    "check",
    "check_forces",
    "compare",
    "dumps",
    "expand",
    "load",
    "loads",
    "problems",
    "product",
    "products",
    "save",
    "size",
    "stretches",
    "write_report",
]


def _declared_keys(table: str) -> Any:
    return import_module("wythe.packs.discovery").declared_keys(table)


def _offered_checks() -> Any:
    return import_module("wythe.packs.discovery").offered_checks()


extension.declared_keys = _declared_keys
extension.offered_checks = _offered_checks


def __getattr__(name: str) -> Any:
    for module, names in _MODULES.items():
        if name in names.split():
            return getattr(import_module(f"wythe.{module}"), name)
    raise AttributeError(f"module 'wythe' has no attribute '{name}'")
