"""A horizontal cut through a member, with its design forces, and the mechanics of a section without tension."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from wythe.base.units import Kind
from wythe.calc.common import clip, maximum, minimum, where
from wythe.calc.terms import Area, Force, Length, LineForce, LineMoment, Moment, Ratio, Stress, Term, formula
from wythe.statics.elevation.body import Pier
from wythe.statics.elevation.loading import Axis

# The combinations in which a section fails whatever its strength, and why.
Cause = tuple[Any, str]
UPLIFT = "net uplift: the joint opens, and masonry carries no tension"
OUTSIDE = "the resultant lies outside the section"
OVERTURNS = "the wall overturns in its plane: the resultant lies beyond its end"
_NOISE = 1e-9


@formula("e")
def eccentricity(M: LineMoment, N: LineForce) -> Length:
    """Eccentricity of the resultant."""
    # The same, and quicker, where all combinations press.
    if isinstance(N, np.ndarray) and N.size and N.min() > 0:
        return abs(M) / N
    # A moment with no force that presses has an infinite eccentricity. The division by 0 N keeps the unit.
    return where(N > 0, abs(M) / N, where(abs(M) > 0, abs(M) / abs(0 * N), 0))


@formula("l_c")
def compressed_length(l: Length, e: Length) -> Length:
    """Compressed part of a section without tension."""
    return clip(3 * (l / 2 - e), 0, l)


@formula("N_edge")
def edge_force(N: Force, e: Length, l: Length, l_c: Length) -> LineForce:
    """Force per length at the most compressed end."""
    return where(e <= l / 6, N / l * (1 + 6 * e / l), 2 * N / l_c)


@formula("N_block")
def block_force(N: Force, e: Length, l: Length) -> LineForce:
    """Force per length in a stress block that is centred on the load."""
    return N / maximum(l - 2 * e, 0)


@formula("sigma")
def mean_stress(N: LineForce, t: Length) -> Stress:
    """Mean compressive stress."""
    return N / t


@formula("sigma_d")
def stress_on_compressed_depth(N: LineForce, l_c: Length) -> Stress:
    """Mean stress on the compressed part."""
    return where(l_c > 0, maximum(N, 0) / l_c, 0)


@formula("sigma_d")
def stress_on_compressed_length(N: Force, l_c: Length, t: Length) -> Stress:
    """Mean stress on the compressed part."""
    return where(l_c > 0, maximum(N, 0) / (l_c * t), 0)


@formula("A")
def area(a: Length, b: Length) -> Area:
    """Area."""
    return a * b


@formula("N")
def force_in_total(n: LineForce, b: Length) -> Force:
    """Over the whole breadth."""
    return n * b


@formula("M")
def moment_in_total(m: LineMoment, b: Length) -> Moment:
    """Over the whole breadth."""
    return m * b


@formula("n")
def force_per_length(N: Force, b: Length) -> LineForce:
    """Per length."""
    return N / b


@formula("M_lim", like=0)
def greatest_end_moment(M_v: LineMoment, N: LineForce, e_lim: Length, M_node: LineMoment) -> LineMoment:
    """Greatest moment that the opened joint passes on."""
    # What equilibrium needs cannot be shed, unless the floor turns the joint the other way.
    return maximum(N * e_lim, where(M_v * (M_v + M_node) < 0, 0 * M_v, abs(M_v)))


@formula("M_f", like=0)
def relieved(M_node: LineMoment, M_v: LineMoment, M_lim: LineMoment) -> LineMoment:
    """Moment from the floor's rotation, after the joint has opened."""
    return where(abs(M_v + M_node) <= M_lim, M_node, where(M_v + M_node > 0, M_lim, -M_lim) - M_v)


@formula("M_r", like=0)
def restraint(M_fix: LineMoment, M_end: LineMoment, N: LineForce, t: Length) -> LineMoment:
    """Restraining moment of the lateral load."""
    left = maximum(N * t / 3 - abs(M_end), 0)
    return where(M_fix < 0, maximum(M_fix, -left), minimum(M_fix, left))


@formula("M_e", like=0)
def straight_line(M_head: LineMoment, M_foot: LineMoment, y: Length, h: Length) -> LineMoment:
    """The end moments, running straight from head to foot."""
    return M_foot + (M_head - M_foot) * y / h


@formula("V_e")
def end_moment_shear(M_head: LineMoment, M_foot: LineMoment, h: Length) -> LineForce:
    """Shear from the end moments."""
    return (M_head - M_foot) / h


@formula("V_e")
def end_moment_shear_in_total(M_head: Moment, M_foot: Moment, h: Length) -> Force:
    """Shear from the end moments."""
    return (M_head - M_foot) / h


@formula("M_v", like=0)
def on_equivalent_section(M: LineMoment, t_ef: Length, t: Length) -> LineMoment:
    """Moment of the vertical loads, scaled to the equivalent thickness."""
    return M * t_ef / t


@formula("N_Ed", like=0)
def held_down(N: LineForce, k_T: Ratio) -> LineForce:
    """Vertical force, where straps take a net uplift."""
    return where(k_T > 0, maximum(N, 0), N)


@formula("M_v", like=0)
def unless_lifted(M: LineMoment, N_head: LineForce) -> LineMoment:
    """Moment of the vertical loads, which a lifted roof does not exert."""
    return where(N_head < 0, 0 * M, M)


@formula("N_Ed")
def on_stretch(N_mean: LineForce, dN: LineForce) -> LineForce:
    """Vertical force on a stretch as long as the wall is high. A joint that opens there is no uplift."""
    return maximum(N_mean + dN, minimum(N_mean, 0))


@formula("e")
def eccentricity_on_stretch(M: LineMoment, N: LineForce, e_mean: Length, e_lim: Length) -> Length:
    """Eccentricity on the lightest stretch, whose joint the same moment opens further."""
    return maximum(e_mean, where(abs(M) < N * e_lim, abs(M) / N, where(abs(M) > 0, e_lim, 0 * e_lim)))


class Shortfall(str):
    """The words of a cause, with the vertical force that is lacking in each combination."""

    _lacking: Callable[[], Any]
    kind: Kind

    @classmethod
    def of(cls, text: str, lacking: Callable[[], Any], kind: Kind) -> "Shortfall":
        """The words, with what is lacking and its kind of quantity."""
        found = cls(text)
        found._lacking, found.kind = lacking, kind
        return found

    @property
    def lacking(self) -> Any:
        """It is worked out only for a member that fails."""
        return self._lacking()


def lifts(N: Term) -> Cause:
    """The cause of failure that the vertical force pulls."""
    return N.value < -_NOISE, Shortfall.of(UPLIFT, lambda: -N.value, N.kind)


def tips(text: str, N: Term, M: Term, e: Term, depth: Term) -> Cause:
    """The cause of failure that the resultant lies beyond the edge of a section."""
    return e.value > depth.value / 2, Shortfall.of(text, lambda: abs(M.value) / (depth.value / 2) - N.value, N.kind)


@dataclass
class Cut:
    """Design forces at one level, per length of a wall or in total for a column.

    `demand` is the force to resist, which is `N` but at the most compressed end of a wall that bends in its plane.
    `needed` is the part of `M` that equilibrium needs, where the rest comes from a floor's rotation. `applies` marks
    the combinations that the cut serves, and `causes` those in which it fails whatever its strength. `under` names the
    bearing of a lintel, if the demand is the local one half way down from that.
    """

    location: str
    axis: Axis
    pier: Pier
    N: Term
    M: Term
    e: Term
    demand: Term
    depth: Term
    breadth: Term | None = None
    needed: Term | None = None
    applies: Any = None
    causes: tuple[Cause, ...] = ()
    where: tuple[Term, ...] = ()
    under: str | None = None

    def but(self, **changes: Any) -> "Cut":
        """A copy with other values for some fields, as `dataclasses.replace` makes one, but sooner."""
        return Cut(**(vars(self) | changes))

    @property
    def part(self) -> str | None:
        """What a check of it is named by: a column's axis, a lintel's bearing, or a pier."""
        if self.breadth:
            return self.axis
        return self.under or self.pier.name

    def per_length(self, force: Term) -> Term:
        """A force of this cut per length. A wall's is that already."""
        return force_per_length(force, self.breadth, symbol=force.symbol.lower()) if self.breadth else force

    def in_total(self, term: Term) -> Term:
        """A resistance per length, in the form of this cut's forces."""
        if self.breadth is None:
            return term
        whole = force_in_total if term.kind is force_per_length.kinds["return"] else moment_in_total
        return whole(term.named(term.symbol[0].lower() + term.symbol[1:]), self.breadth, symbol=term.symbol)

    def stress(self, force: Term, symbol: str = "sigma") -> Term:
        """A force of this cut, spread evenly over the section."""
        return mean_stress(self.per_length(force), self.depth, symbol=symbol)


@dataclass(eq=False)
class Plane:
    """Design forces on a wall or a pier of length `l` in its plane, at one level."""

    location: str
    N: Term
    M: Term
    V: Term
    e: Term
    l_c: Term
    causes: tuple[Cause, ...]
    l: Term | None = None
