"""Imposed loads that give no size take the annex's."""

from typing import TypeVar

from wythe.base.errors import KeyPath, NotVerifiable
from wythe.calc.terms import Term
from wythe.model.project import Project
from wythe.model.roofs import AreaLoad, Roof
from wythe.model.storeys import Slab
from wythe.plan.geometry.levels import Remarks
from wythe.plan.site.rules import SiteRules

Surface = TypeVar("Surface", Slab, Roof)


class ImposedLoads:
    """`project` has a size for every load. `taken` holds the packs' values, by the place of the load in the file."""

    def __init__(self, project: Project, rules: SiteRules, remarks: Remarks) -> None:
        self.rules, self.remarks = rules, remarks
        self.taken: dict[KeyPath, Term] = {}
        storeys = []
        for index, storey in enumerate(project.storey):
            slabs = tuple(self._filled(each, ("storey", index, "slab", n)) for n, each in enumerate(storey.slab))
            roofs = tuple(self._filled(each, ("storey", index, "roof", n)) for n, each in enumerate(storey.roof))
            # A key that is not set is that of the storey which this one is like, and must stay so.
            changed = {key: each for key, each in (("slab", slabs), ("roof", roofs)) if each}
            storeys.append(storey.model_copy(update=changed))
        remarks.stop_at_errors()
        self.project = project.model_copy(update={"storey": tuple(storeys)}) if self.taken else project

    def _filled(self, surface: Surface, path: KeyPath) -> Surface:
        loads = tuple(self._sized(load, (*path, "load", n)) for n, load in enumerate(surface.load))
        return surface.model_copy(update={"load": loads})

    def _sized(self, load: AreaLoad, path: KeyPath) -> AreaLoad:
        if load.has_size:
            return load
        # Without a use, the category is the last letter of the action: "a" of "imposed-a".
        term = self._tabulated(load.use or load.action[-1])
        if term is None:
            self.remarks.error(path, 'the selected packs have no imposed load for this use; give area, like "2 kN/m2"')
            return load
        self.taken[path] = term
        return load.model_copy(update={"area": float(term.value)})

    def _tabulated(self, use: str) -> Term | None:
        if self.rules.imposed is None:
            return None
        try:
            return self.rules.imposed(use)
        except NotVerifiable:
            return None
