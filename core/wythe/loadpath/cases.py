"""How a load combines with others, as it is handed from member to member."""

from collections import Counter
from collections.abc import Sequence
from typing import Any, NamedTuple

from wythe.model.loads import PERMANENT, VERTICAL, Acting, Load
from wythe.model.storeys import StoreyLoad

# It marks the groups that we make, which no user's name can. They are numbered when a member is written.
OURS = "\0"


class Case(NamedTuple):
    """Loads of one case may be added. Variable loads that are bound to no other are kept apart by their sign only,
    since any choice among them lies between none and all.
    """

    action: str
    source: str | None = None
    optional: bool = False
    together: str | None = None
    alternative: str | None = None
    reversible: bool = False
    lifts: bool = False
    is_strip: bool = False

    @property
    def is_variable(self) -> bool:
        """Whether it comes and goes. A load that is given as a design value does not."""
        return self.action not in (*PERMANENT, "design")

    @property
    def is_free(self) -> bool:
        """Whether it comes and goes by itself, bound to no other load."""
        return self.is_variable and self.together is None

    @property
    def is_patterned(self) -> bool:
        """Whether it may lie on some bays of a floor and not on others."""
        return self.is_free and self.action.startswith("imposed")

    @property
    def qualifier(self) -> str:
        """What a load's name adds, to tell it from the other cases of its source."""
        if self.optional:
            return ", where unfavourable"
        return ", lifting" if self.lifts and self.is_patterned else ""

    def signed(self, force: float) -> "Case":
        """The case of a force that presses or lifts."""
        return self._replace(lifts=bool(force < 0)) if self.is_free else self

    def as_strip(self) -> "Case":
        """The case of the strip of floor that a wall along the span is taken to carry. Weight there may be absent."""
        return self._replace(is_strip=True, optional=self.action in PERMANENT)

    def keys(self, group: str, name: str | None = None) -> dict[str, Any]:
        """The keys of a load in this case. Those with the same `group` act together."""
        found: dict[str, Any] = {"action": self.action, "source": self.source, "optional": self.optional}
        found["name"] = name and name[:120]
        if self.is_variable:
            own = f"{OURS}{self.action} {group} {self.lifts} {self.reversible}"
            found |= {"together": self.together or own, "alternative": self.alternative}
        return {key: value for key, value in found.items() if value}


def case_of(load: Acting, storey: str, place: str, *, horizontal: bool = False) -> Case:
    """A load that is one of several alternatives stays whole. Unless it is bound to others, each storey chooses alone."""
    reversible = horizontal and load.action in ("wind", "seismic")
    if isinstance(load, Load | StoreyLoad) and load.reversible is not None:
        reversible = load.reversible
    together, alternative = load.together, load.alternative
    if together is None and (alternative or load.action == "accidental"):
        together = f"{OURS}{storey} {place}"
        alternative = alternative and f"{storey}: {alternative}"[-120:]
    return Case(load.action, load.source, load.optional, together, alternative, reversible)


WEIGHT = Case("permanent")


def numbered(loads: Sequence[Acting]) -> dict[str, str | None]:
    """Short names for our groups. One with a single load needs none."""
    counts = Counter(each.together for each in loads if each.together and each.together.startswith(OURS))
    shared = {name: f"#{n}" for n, name in enumerate((name for name, count in counts.items() if count > 1), 1)}
    return {name: shared.get(name) for name in counts}


def own_case(load: Load, storey: str, owner: str, number: int) -> Case:
    """The case of a load that is given on a wall or column of a plan."""
    return case_of(load, storey, f"{owner}, load {number}", horizontal=load.magnitude not in VERTICAL)
