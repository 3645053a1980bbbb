"""The greatest load, wind or earthquake that a member bears, and the least load that holds it down."""

import math
from collections.abc import Sequence
from dataclasses import replace

from wythe.base import units
from wythe.base.errors import InputError
from wythe.calc.trace import shown
from wythe.design import loads
from wythe.design.answers import Sizing, limiting_check
from wythe.design.searching import Bound, search
from wythe.design.trials import (
    standing_alone,
    try_variants,
)
from wythe.model.members import Member
from wythe.model.project import Project
from wythe.packs.basis import Basis
from wythe.packs.discovery import usable
from wythe.packs.selection import basis_of
from wythe.result import MemberResult

# By what is to be found, how its answer starts.
_ANSWERS = {
    "wind": "wind pressure up to",
    "vertical-load": "vertical load up to",
    "permanent-load": "permanent load from",
    "acceleration": "ground acceleration up to",
}


def _from_bound(member: Member, find: str, bound: Bound | None, size: float, kind: units.Kind) -> Sizing:
    """`size` is what the factor 1 stands for."""
    if bound is None:
        return Sizing(member.id, find, "no value that was tried passes")
    value = shown(bound.factor * size, kind)
    answer = f"{_ANSWERS[find]} {value}"
    if bound.beyond is None and bound.factor:
        answer += ", the end of the range tried"
    if bound.has_gap:
        answer += "; some smaller values do not pass"
    return Sizing(member.id, find, answer, value, bound.result, limiting_check(bound.beyond))


def load_limit(
    basis: Basis, variants: Sequence[Member], find: str, *, quick: bool = False, most: float = math.inf
) -> Sizing:
    """The greatest "wind" or "vertical-load", or the least "permanent-load". `quick` and `most` are those of `search`."""
    if find == "wind":
        trial, size, kind = loads.wind_trial(basis, variants)
    else:
        picks = loads.is_vertical if find == "vertical-load" else loads.is_permanent
        trial, size, kind = loads.vertical_trial(basis, variants, picks)
    bound = search(
        trial,
        largest=find != "permanent-load",
        size=size / kind.size,
        # The wind rises through every smaller value, so none of those may fail.
        first_gap_ends=find == "wind",
        quick=quick,
        most=most,
    )
    return _from_bound(variants[0], find, bound, size, kind)


def _refuse_without_seismic_rules(basis: Basis) -> None:
    """It asks only for what is missing: a supplement, or else another standard."""
    if "seismic" in basis.situations:
        return
    abouts = {name: pack.manifest.pack for name, pack in usable("supplement").items()}
    served_by = {name: about.standards for name, about in abouts.items() if "seismic" in about.situations}
    for name, standards in served_by.items():
        if basis.standard in standards:
            raise InputError(f'this needs seismic rules; add "{name}" to the supplements', "code", "supplements")
    selected = [name for name in basis.project.code.supplements if name in served_by]
    others = ", ".join(standard for name in selected or served_by for standard in served_by[name])
    raise InputError(f"{basis.standard} has no rules for an earthquake; use one of: {others}", "code", "standard")


def largest_acceleration(project: Project, member: Member) -> Sizing:
    """The seismic loads grow with the acceleration. The limits on geometry come in steps, and are met as they come."""
    basis, earthquake, variants = basis_of(project), project.earthquake, standing_alone(project, member)
    _refuse_without_seismic_rules(basis)
    if earthquake is None:
        raise InputError("this needs the earthquake for which the seismic loads are given; add it", "earthquake")
    # The packs name what the earthquake lacks, such as a zone that they do not know.
    try_variants(basis, variants)
    zones = {
        int(zone): basis.parameters.number("zone_acceleration", zone)
        for zone in basis.parameters.headings("zone_acceleration")
    }
    stated = earthquake.acceleration or zones[earthquake.zone or 0]

    def trial(factor: float) -> MemberResult:
        scaled = [loads.scaled(each, loads.is_seismic, factor) for each in variants]
        return try_variants(loads.basis_at(project, earthquake, stated * factor), scaled)

    bound = search(trial, largest=True, size=stated / units.ACCELERATION.size, first_gap_ends=True)
    found = _from_bound(member, "acceleration", bound, stated, units.ACCELERATION)
    if not zones:
        return found
    zone = max((number for number, a_g in zones.items() if trial(a_g / stated).status == "pass"), default=None)
    in_zones = f"up to zone {zone}" if zone else "in no zone"
    return replace(found, zone=zone, answer=f"{found.answer}; {in_zones}")
