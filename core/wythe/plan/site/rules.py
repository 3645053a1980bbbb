"""What the selected packs say of the site."""

from collections.abc import Callable
from typing import NamedTuple

from wythe.base.errors import NotVerifiable
from wythe.calc.terms import Term
from wythe.statics.site import SnowRules, WindRules


def _without_packs(name: str) -> float:
    raise NotVerifiable(f'no selected pack gives "{name}"; give it under [code.parameters]')


class SiteRules(NamedTuple):
    """Each is None where no pack has it. Their functions raise nothing but `NotVerifiable` and `InputError`."""

    wind: WindRules | None = None
    snow: SnowRules | None = None
    imposed: Callable[[str], Term | None] | None = None
    # The one value of a table of the packs, by its name, such as how far off centre the wind acts.
    tabulated: Callable[[str], float] = _without_packs
