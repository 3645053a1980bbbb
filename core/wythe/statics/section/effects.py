"""Characteristic effects of each load case over the height, as means along the member."""

from dataclasses import dataclass, field

import numpy as np

from wythe.calc.terms import Array, Term
from wythe.statics.elevation.body import Pier
from wythe.statics.elevation.lintels import lintels_of
from wythe.statics.elevation.loading import Axis, Loading
from wythe.statics.elevation.patches import kept, patches_of
from wythe.statics.elevation.spread import course_of, moment_ratios, strut_ratios, weighed_heights
from wythe.statics.section.crooked import Crookedness, crookedness, has_eccentric_lintel, is_crooked, lintel_moments
from wythe.statics.section.frame import FrameRules, is_lowest, solve_joint
from wythe.statics.section.span import span_effects

_FINE = np.arange(61) / 60
_COARSE = np.array([0.0, 0.5, 1.0])


@dataclass
class Bending:
    """Bending about one axis, by level and case, per length. None stands for nothing.

    `needed` is what equilibrium needs of the vertical loads. `shear` goes with it and with `lateral`.
    """

    needed: Array
    shear: Array
    lateral: Array | None = None


@dataclass
class Effects:
    """Arrays by level and case. Levels rise from the foot to the head.

    `line` is per length, and at the head leaves out point loads. `total`, `in_plane_moment` and `in_plane_shear` are
    for the whole member. `rotation` holds the moments from the floors' rotation at head and foot, `balcony` those of
    balconies by level, and `offset` the eccentricity by level that partly bearing floors give to all load.
    """

    levels: Array
    line: Array
    bending: dict[Axis, Bending]
    total: Array
    in_plane_moment: Array | None = None
    in_plane_shear: Array | None = None
    rotation: dict[str, Array] = field(default_factory=dict)
    balcony: Array | None = None
    offset: Array | None = None
    frame_terms: tuple[Term, ...] = ()
    is_given: bool = False
    is_given_shear: bool = False
    # Its mean moment is in `bending` already.
    crooked: Crookedness | None = None

    def index(self, level: float) -> int:
        """The number of the first level that is no lower than this height."""
        return int(self.levels.searchsorted(level - 1e-9))


@dataclass
class _Vertical:
    """What the vertical loads do, as it is summed up. The fields are those of `Effects` and `Bending`.

    `slope` is the shear that goes with `needed`, and is by case alone unless the wall is crooked.
    """

    line: Array
    total: Array
    needed: Array
    slope: Array
    in_plane: Array


def analyse(loading: Loading, frame: FrameRules | None) -> Effects:
    """The effects of a member's loads. Without frame rules, floors give no node moments and no offset."""
    body = loading.body
    if "effects" not in kept(loading):
        kept(loading)["effects"] = _without_floors(loading)
    known: Effects = kept(loading)["effects"]
    # The floors add to the shear, so that is a copy.
    across = known.bending["across"]
    effects = Effects(**vars(known))
    effects.bending = dict(known.bending)
    effects.bending["across"] = Bending(across.needed, across.shear.copy(), across.lateral)
    if frame and loading.floors:
        add_floors(effects, loading, frame, _strut(loading, effects.levels))
    if body.shift:
        effects.offset = np.full(len(effects.levels), body.shift) + (0.0 if effects.offset is None else effects.offset)
    return effects


def _strut(loading: Loading, levels: Array) -> Array:
    """By level: the share that is left of a moment at the head."""
    body = loading.body
    return strut_ratios("uniform" if body.is_cantilever else body.strut, levels, body.height)


def _without_floors(loading: Loading) -> Effects:
    body, levels = loading.body, _levels(loading)
    strut = _strut(loading, levels)
    sums = _of_uniform_loads(loading, levels, strut)
    if not body.is_column:
        sums.in_plane += loading.moment_along * body.length
        if loading.patches:
            _add_patches(sums, loading, levels)
        _add_junctions(sums, loading, levels)
    crooked = crookedness(loading, levels, sums.line) if is_crooked(body) else None
    if crooked:
        sums.needed, sums.slope = sums.needed + crooked.moment, sums.slope + crooked.reaction
    if has_eccentric_lintel(body):
        _add_lintels(sums, loading, levels)

    across = _bending(loading, "across", levels, sums.needed, sums.slope)
    effects = Effects(levels, sums.line, {"across": across}, sums.total, crooked=crooked)
    if body.is_column:
        # A column has no plane. What would bend a wall in its plane bends it about its other axis.
        needed = strut[:, None] * loading.moment_along + sums.in_plane / body.length
        slope = loading.moment_along * ((strut[-1] - strut[0]) / body.height) - loading.shear / body.length
        effects.bending["along"] = _bending(loading, "along", levels, needed, slope)
    elif "in-plane" in loading.aspects or np.abs(sums.in_plane).max() > 1e-9 * body.length * np.abs(sums.total).max():
        effects.in_plane_moment, effects.in_plane_shear = sums.in_plane, loading.shear
    return effects


def _of_uniform_loads(loading: Loading, levels: Array, strut: Array) -> _Vertical:
    """Of the loads on the whole length, the member's own weight, and the horizontal loads in its plane."""
    body, h = loading.body, loading.body.height
    weighed = h - levels
    if body.openings or (body.wall and body.wall.steps):
        areas = [weighed_heights(loading, pier, levels) * pier.length for pier in body.piers]
        weighed = np.sum(areas, axis=0) / body.length
    line = loading.line + weighed[:, None] * loading.weight
    total = line * body.length
    if body.head_line:
        # The lines are those of the tallest strip, and the whole weighs what its outline does.
        missing = [(h - y) * body.length - body.area_under_head(0, body.length, y) for y in levels]
        total = total - np.outer(missing, loading.weight)
    needed, slope = strut[:, None] * loading.moment, loading.moment * ((strut[-1] - strut[0]) / h)
    return _Vertical(line, total, needed, slope, loading.racking_moment(levels))


def _add_patches(sums: _Vertical, loading: Loading, levels: Array) -> None:
    """Point loads, and loads on part of the length. Those that enter alike run alike over the height."""
    body, h = loading.body, loading.body.height
    kinds = {(each.level, each.bearing_width is not None): each for each in loading.patches}
    for (level, is_point), kind in kinds.items():
        alike = patches_of(loading).alike(level, is_point)
        force = alike.by_case(alike.force, loading.count)
        moment = alike.by_case(alike.force / body.length * alike.eccentricity, loading.count)
        of_force, of_moment = course_of(loading, kind, levels)
        is_below = (levels <= level)[:, None]
        sums.line += force / body.length * of_force
        sums.total += force * is_below
        sums.needed += moment * of_moment
        sums.in_plane += alike.by_case(alike.moment_about(body.length / 2), loading.count) * is_below
        if level >= h:
            at_foot, at_head = moment_ratios(body, kind, np.array([0.0, h]))
            sums.slope += moment * (at_head - at_foot) / h
        elif not body.is_cantilever:
            sums.slope += moment / h


def _add_junctions(sums: _Vertical, loading: Loading, levels: Array) -> None:
    """What bonded walls feed in, which grows from the head down."""
    length = loading.body.length
    for junction in loading.junctions:
        grown = loading.grown(levels)
        sums.line[:, junction.case] += junction.force / length * grown
        sums.total[:, junction.case] += junction.force * grown
        sums.in_plane[:, junction.case] += junction.moment_about(length / 2) * grown


def _add_lintels(sums: _Vertical, loading: Loading, levels: Array) -> None:
    """The moments of lintels that lie off the wall's axis."""
    body = loading.body
    sums.needed = sums.needed + lintel_moments(loading, body.whole, levels)
    if not body.is_cantilever:
        _, seats = lintels_of(loading)
        sums.slope = sums.slope + sum(seat.moment for seat in seats) / body.height / body.length


def with_shape(loading: Loading, effects: Effects, pier: Pier, levels: Array, line: Array, moment: Array) -> Array:
    """The moment of the loads on a pier, with what the wall's shape adds. The last axes are by level and case."""
    if crooked := effects.crooked:
        index = [effects.index(level) for level in levels]
        moment = moment + line * crooked.lever[index][:, None] + crooked.rest[index] * pier.carried / pier.length
    if has_eccentric_lintel(loading.body):
        moment = moment + lintel_moments(loading, pier, levels)
    return moment


def _levels(loading: Loading) -> Array:
    """Head, middle and foot, or 61 levels where the moment is not straight between those, and each level of a kink."""
    body, h = loading.body, loading.body.height
    lower = [patch.level for patch in loading.patches if patch.level < h]
    if has_eccentric_lintel(body):
        lower += [seat.level for seat in lintels_of(loading)[1]]
    faces = [*loading.faces["across"], *loading.faces["along"]]
    # A load that enters below the head is checked where it has spread, half way down.
    kinks = [load.start for load in faces if load.start == load.end] + lower + [level / 2 for level in lower]
    if body.wall:
        kinks += [step.level for step in body.wall.steps]
        if is_crooked(body):
            kinks += [each.level for each in body.wall.restraints]
    levels = (_FINE if faces or lower or is_crooked(body) else _COARSE) * h
    return np.union1d(levels, np.minimum(kinks, h)) if kinks else levels


def _bending(loading: Loading, axis: Axis, levels: Array, needed: Array, slope: Array) -> Bending:
    if not loading.faces[axis]:
        return Bending(needed, np.zeros_like(needed) + slope)
    moment, shear = span_effects(loading.faces[axis], levels, loading.count, cantilever=loading.body.is_cantilever)
    return Bending(needed, shear + slope, moment)


def add_floors(effects: Effects, loading: Loading, frame: FrameRules, strut: Array) -> None:
    """Add the moments from the rotation of concrete floors, and the offset of those that bear on part of the wall."""
    _add_rotation(effects, loading, frame)
    _add_offset(effects, loading, strut)


def _add_rotation(effects: Effects, loading: Loading, frame: FrameRules) -> None:
    body = loading.body
    # A cantilever turns with the floor that it stands on, so that floor does not bend it.
    ends = ("head",) if body.is_cantilever else ("head", "foot")
    joints = {end: joint for end in ends if (joint := solve_joint(loading, end, frame))}
    if not joints:
        return
    nothing = np.zeros(loading.count)
    rotation, balcony = {"head": nothing, "foot": nothing}, {"head": nothing, "foot": nothing}
    for end, joint in joints.items():
        rotation[end], balcony[end] = joint.rotation, joint.balcony
    if carry_over := max(frame.carry_over * is_lowest(loading), body.foot_fixity / 2):
        rotation["foot"], balcony["foot"] = -carry_over * rotation["head"], -carry_over * balcony["head"]
    effects.rotation = rotation
    effects.frame_terms = tuple(term for joint in joints.values() for term in joint.terms)
    if balcony["head"].any() or balcony["foot"].any():
        rise = balcony["head"] - balcony["foot"]
        effects.balcony = balcony["foot"] + np.outer(effects.levels / body.height, rise)
        effects.bending["across"].shear += rise / body.height


def _add_offset(effects: Effects, loading: Loading, strut: Array) -> None:
    """It runs straight from seat to seat. With none at the foot, it dies away as a moment at the head does."""
    body = loading.body
    top, bottom = body.seat(body.member.head), body.seat(body.member.foot)
    if not (top or bottom):
        return
    at_head = top.offset if top else 0.0
    upward = effects.levels / body.height
    offset = bottom.offset + (at_head - bottom.offset) * upward if bottom else at_head * strut
    effects.offset = offset
    effects.bending["across"].shear += effects.line[-1] * (offset[-1] - offset[0]) / body.height
