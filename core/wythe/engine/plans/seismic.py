"""Hands a plan what the selected packs say of an earthquake."""

from wythe.base.errors import NotVerifiable
from wythe.combinations.cases import Pattern
from wythe.packs.basis import Basis
from wythe.plan.bracing.lateral_force import SeismicBasis
from wythe.statics.sway import SeismicRules

# In mm. Where the altitude is left out, the snow of a high site shakes with the roof.
_HIGHEST_SITE = 6e6


def seismic_basis_of(basis: Basis) -> SeismicBasis | None:
    """None where no pack derives seismic forces. The loads that shake are those of the seismic combination."""
    is_placed = basis.project.building.altitude is not None
    worst = basis if is_placed else basis.varied(((("building", "altitude"), _HIGHEST_SITE),))
    try:
        rules = basis.hooks.relay.wythe_seismic_rules(project=basis.project, parameters=basis.parameters)
        combinations = worst.rules("seismic")
    except NotVerifiable:
        return None
    if not isinstance(rules, SeismicRules):
        return None
    return SeismicBasis(rules, lambda action: max(each.accompanying(Pattern(action)) for each in combinations))
