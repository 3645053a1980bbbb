"""Hands a plan what it needs of the selected packs."""

from functools import partial

from wythe.base.errors import InputError, KeyPath, NotVerifiable
from wythe.engine.plans.trust import Trust
from wythe.model.members import Wall
from wythe.model.project import Project
from wythe.packs.basis import Basis
from wythe.packs.job import Job
from wythe.statics.sway import SwayRules


def written_out(
    project: Project, basis: Basis, *, drawn: bool = False, trust: Trust | None = None
) -> tuple[Project, dict[str, KeyPath]]:
    """The plan as members, and where in the file each comes from.

    `drawn` adds what a report draws. A caller that gives a `trust` must ask it whether it holds.
    """
    # These load shapely, which a project without a plan does without.
    from wythe.engine.plans.beams import unknown_beams, with_any_beams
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
    if unknown_beams(project):
        # Several plans are then compared, and only one of them is run.
        trust = None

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
        return best_braced(plan, basis, expand, trust)

    return with_any_beams(project, basis, braced)
