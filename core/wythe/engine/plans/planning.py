"""Hands a plan what it needs of the selected packs."""

from functools import partial

from wythe.base.errors import InputError, KeyPath, NotVerifiable
from wythe.model.members import Wall
from wythe.model.project import Project
from wythe.packs.basis import Basis
from wythe.packs.job import Job
from wythe.statics.sway import SwayRules


def written_out(project: Project, basis: Basis, *, drawn: bool = False) -> tuple[Project, dict[str, KeyPath]]:
    from wythe.engine.plans.beams import with_any_beams
    from wythe.engine.plans.bracing import best_braced
    from wythe.engine.plans.seismic import seismic_basis_of
    from wythe.engine.plans.site import site_rules
    from wythe.plan.expansion import expanded
    from wythe.plan.takedown.kept import Takedowns

    def modulus(masonry: str, thickness: float) -> float:
        wall = Wall.model_construct(id="", masonry=masonry, thickness=thickness, height=2500.0)
        try:
            return float(Job(basis, wall).material("E").value)
        except InputError:
            raise
        except Exception as error:
            raise NotVerifiable(basis.blame(error)) from None

    def sway_rules() -> SwayRules | None:
        try:
            rules = basis.hooks.relay.wythe_sway_rules(project=basis.project, parameters=basis.parameters)
        except NotVerifiable:
            return None
        return rules if isinstance(rules, SwayRules) else None

    site = site_rules(basis)

    def braced(plan: Project) -> tuple[Project, dict[str, KeyPath]]:
        expand = partial(
            expanded,
            plan,
            modulus,
            sway_rules,
            partial(seismic_basis_of, basis),
            site=site,
            drawn=drawn,
            takedowns=Takedowns(),
        )
        return best_braced(plan, basis, expand)

    return with_any_beams(project, basis, braced)
