"""Forces over the height, the compressed length of a shear wall, and envelopes of N and M."""

import math
import re
from collections.abc import Sequence
from itertools import groupby

from wythe.report.document import Figure
from wythe.report.equations import pretty_unit
from wythe.report.figures.canvas import GREY, HOT, LOAD, MASONRY, Canvas
from wythe.report.words.language import Translator
from wythe.report.words.wording import combination
from wythe.result import CheckResult, Curve, MemberResult, Profile, plain_number
from wythe.result.traits import Trait

_TALL, _BROAD, _PITCH = 72.0, 16.0, 52.0
# A thrust is drawn no farther from the axis than this many half depths.
_FARTHEST = 1.6
_CAPTIONS = {"in-plane": "Forces in the plane of the wall", "along": "Forces along the width"}


def diagrams_of(member: MemberResult, say: Translator, *, every: bool = True) -> list[Figure]:
    """For `every` governing combination, or else for the worst in each direction."""
    working, figures = member.working, []
    if working:
        profiles = working.profiles or tuple(filter(None, [working.profile]))
        worst = {each.direction: each for each in reversed(profiles)}
        shown = [each for each in profiles if every or each is worst[each.direction]]
        figures += [over_height(each, each.depth or working.thickness, member, say) for each in shown]
    cracked = [
        c for c in member.checks if c.has(Trait.SHEAR, Trait.IN_PLANE) and {"l", "l_c", "e_l"} <= c.values.keys()
    ]
    # A joint that is closed all along has little to show.
    worst_joint = min(cracked, key=_closed_share, default=None)
    if worst_joint and (every or _closed_share(worst_joint) < 1):
        figures.append(compressed_length(worst_joint, say))
    return figures


def _closed_share(check: CheckResult) -> float:
    return (check.values["l_c"].value or 0.0) / (check.values["l"].value or 1.0)


def _caption(profile: Profile, member: MemberResult) -> tuple[str, bool]:
    """With whether M/N shows where the thrust runs. It does not where the masonry takes tension, or arches."""
    if profile.direction in _CAPTIONS:
        return _CAPTIONS[profile.direction], True
    if profile.is_placed:
        return "Forces and thrust line", True
    if member.lateral_method == "thrust-line":
        return "Forces over the height, before the thrust line is placed", False
    if any(check.mechanism or check.has(Trait.ARCHING) for check in member.checks):
        return "Forces on a strip that spans vertically", False
    return "Forces over the height", True


def over_height(profile: Profile, depth: float, member: MemberResult, say: Translator) -> Figure:
    """N, M and V side by side, and then the thrust line M/N within the section's depth."""
    canvas = Canvas(1, _TALL / profile.levels[-1], number=say.number)
    force, moment = pretty_unit(profile.force_unit), pretty_unit(profile.moment_unit)
    panels = [(f"N [{force}]", profile.N), (f"M [{moment}]", profile.M), (f"V [{force}]", profile.V)]
    caption, has_thrust = _caption(profile, member)
    for number, (title, values) in enumerate(panels if profile.V else panels[:2]):
        _panel(canvas, number * _PITCH, title, values, profile.levels)
    if has_thrust:
        _thrust(canvas, 3 * _PITCH, profile, depth, say)
    place = [say(profile.pier)] if profile.pier else []
    place += [] if profile.x is None else [f"x = {profile.x:.0f} mm"]
    # The table of load cases has their names.
    has_cases = member.working and member.working.cases
    label = re.sub(r" \(.*?\)(?= [-+\[]|$)", "", profile.combination) if has_cases else profile.combination
    return canvas.figure(f"{', '.join([say(caption), *place])}: {combination(label, say)}")


def _labelled(values: Sequence[float], levels: Sequence[float]) -> tuple[int, int, int]:
    """The ends, and the peak if it lies clear of them, or else the middle."""
    h = levels[-1]
    peak = max(range(len(values)), key=lambda n: abs(values[n]))
    middle = min(range(len(values)), key=lambda n: abs(levels[n] - h / 2))
    return 0, peak if 0.15 * h < levels[peak] < 0.85 * h else middle, len(values) - 1


def _figure(value: float) -> str:
    return plain_number(round(value, 3), 3).replace("-", "−")


def _panel(canvas: Canvas, axis: float, title: str, values: Sequence[float], levels: Sequence[float]) -> None:
    """One diagram, with its values at the ends and the middle, and its peak."""
    h = levels[-1]
    scale = _BROAD / (max(map(abs, values)) or 1.0)
    points = [(axis + value * scale, level) for value, level in zip(values, levels, strict=True)]
    canvas.shape([(axis, 0), *points, (axis, h)], LOAD, LOAD, 0.15)
    canvas.line((axis, 0), (axis, h), colour=GREY)
    canvas.text(canvas.at((axis, h), 0, 12), title)
    for n in _labelled(values, levels):
        beside = [x for x, level in points if abs(level - levels[n]) < 0.05 * h]
        canvas.text((max(*beside, axis) + 2, levels[n]), _figure(values[n]), "start")


def _thrust(canvas: Canvas, axis: float, profile: Profile, depth: float, say: Translator) -> None:
    """The line M/N, to the scale of the masonry. Outside it the line is dashed, and without compression there is none."""
    levels, half = profile.levels, 0.7 * _BROAD
    e = [1000 * M / N if N > 0 else math.nan for N, M in zip(profile.N, profile.M, strict=True)]
    # One that lies far out is drawn at the edge of the diagram.
    places = [axis + math.copysign(min(abs(each) / (depth / 2), _FARTHEST), each) * half for each in e]
    is_outside = [abs(each) > depth / 2 for each in e]
    canvas.box(axis - half, 0, axis + half, levels[-1], MASONRY, GREY)
    canvas.line((axis, 0), (axis, levels[-1]), colour=GREY, dashed=True)
    runs = groupby(range(len(e) - 1), lambda n: (math.isnan(e[n] + e[n + 1]), is_outside[n] or is_outside[n + 1]))
    for (is_lifted, dashed), run in runs:
        starts = list(run)
        if not is_lifted:
            canvas.line(
                *((places[n], levels[n]) for n in (*starts, starts[-1] + 1)), colour=HOT, width=1, dashed=dashed
            )
    canvas.text(canvas.at((axis, levels[-1]), 0, 12), "e [mm]")
    right = axis + half * (_FARTHEST if any(is_outside) else 1) + 2
    for n in _labelled([0.0 if math.isnan(each) else each for each in e], levels):
        if math.isnan(e[n]):
            canvas.text((right, levels[n]), say("no thrust"), "start", HOT if profile.N[n] < 0 else GREY)
        elif is_outside[n]:
            canvas.text((right, levels[n]), f"{_figure(e[n])} {say('outside')}", "start", HOT)
        else:
            canvas.text((right, levels[n]), _figure(e[n]), "start")


def compressed_length(check: CheckResult, say: Translator) -> Figure:
    """A bed joint of a shear wall, with the stress on the part that stays closed."""
    l, l_c, e = (check.values[key].value or 0.0 for key in ("l", "l_c", "e_l"))
    canvas, rise = Canvas(130 / l, 1, number=say.number), 26.0
    canvas.box(0, -7, l, 0, MASONRY)
    if l_c > 0:
        low = rise * max(1 - 6 * e / l, 0) / (1 + 6 * e / l)
        canvas.shape([(l - l_c, 0), (l - l_c, low), (l, rise), (l, 0)], LOAD, LOAD, 0.15)
    canvas.line((l / 2, -9), (l / 2, rise + 14), colour=GREY, dashed=True, width=0.3)
    force = check.values.get("N_tot")
    if check.values["e_l"].value is None or (force and (force.value or 0.0) <= 0):
        canvas.text((l / 2, rise + 22), say("no thrust"), colour=HOT)
    else:
        x, colour = l / 2 + min(e, 0.65 * l), HOT if e > l / 2 else LOAD
        canvas.arrow((x, rise + 2), 0, 14, colour)
        canvas.text((x, rise + 22), f"N; e = {e:.0f}" + f" {say('outside')}" * (e > l / 2), colour=colour)
    canvas.chain([0, l - l_c, l], -7, -7)
    place = filter(None, ("Compressed length", check.location, check.part))
    return canvas.figure(", ".join(map(say, place)))


def envelope(curve: Curve, say: Translator) -> Figure:
    """The resistance in N and M at one place, with a dot for each combination."""
    every = [*curve.envelope, *curve.points]
    widest, highest, lowest = max(M for M, _ in every) or 1.0, max(N for _, N in every) or 1.0, min(N for _, N in every)
    canvas = Canvas(105 / widest, 100 / (highest - min(lowest, 0)), number=say.number)
    canvas.shape(curve.envelope, MASONRY)
    canvas.line((0, highest), (0, 0), (widest, 0), colour=GREY)
    for point in curve.points:
        canvas.dot(point)
    canvas.text(canvas.at((0, highest), 0, 8), f"N [{pretty_unit(curve.force_unit)}]", "start")
    canvas.text(canvas.at((0, highest), -3), plain_number(highest, 3), "end")
    canvas.text(canvas.at((0, 0), -3), "0", "end")
    if len(curve.envelope) > 2:
        canvas.text(canvas.at((widest, 0), 0, -7), plain_number(widest, 3), "end")
        canvas.text(canvas.at((0, 0), 0, -7), f"M [{pretty_unit(curve.moment_unit)}]", "start")
    return canvas.figure(f"{say('Envelope and combinations')}, {say(curve.location)}")
