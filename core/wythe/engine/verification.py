"""One member through the selected packs, with the guards that let nothing pass by omission."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from wythe.base.errors import InputError
from wythe.engine.asking import ask
from wythe.engine.guards.allowances import undecided
from wythe.engine.guards.balance import missing_weights, out_of_balance, reactions_of
from wythe.engine.guards.details import omitted_bearings, uncovered
from wythe.engine.guards.restrictions import restrictions
from wythe.engine.methods import falling_back, under_its_own_method
from wythe.engine.parts.altered import as_altered, as_it_stands
from wythe.engine.parts.chases import at_horizontal_chases, with_vertical_chases
from wythe.engine.parts.divided import in_divisions, with_unheld_head
from wythe.engine.results.foundation import foundation_of
from wythe.engine.results.handovers import handovers
from wythe.engine.results.summary import member_result
from wythe.engine.searching import searched
from wythe.engine.thoroughness import Thoroughness, at_most
from wythe.engine.trials import Trial, judged
from wythe.loadpath.free_heads import Unheld
from wythe.model.members import Member
from wythe.packs.analysis import SPECIAL_SITUATIONS, PartAnalysis
from wythe.packs.checks import Check, not_verified
from wythe.packs.discovery import usable
from wythe.packs.job import Job
from wythe.packs.omissions import Omitted
from wythe.result import MemberResult
from wythe.result.traits import Trait
from wythe.statics.elevation.floors import continuity, is_derived, loads_of
from wythe.statics.elevation.slivers import LEAST_STRIP
from wythe.statics.in_plane.parts import stubby_parts


def attempted(job: Job) -> Trial:
    """Every check of a job, in every situation, before the governing ones are picked. The job itself is left as it is."""
    return searched(job, _run_once)


def _run_once(job: Job) -> list[Check]:
    try:
        if any(floor.bearing is None and not floor.on_ground for end in job.body.ends.values() for floor in end.floor):
            job.say("A floor gives no bearing, so it is taken to bear on the whole thickness.")
        _say_the_continuity(job)
        has_floor_below = any(floor.load for floor in job.member.foot.slabs)
        if has_floor_below and not job.has_given_forces and job.loading.has_bare_head:
            job.say("Nothing rests on it, so the rotation of the floor below counts at its foot only.")
        if getattr(job.member, "panels", ()):
            job.say(
                "This is the whole wall, for the loads in its plane. Its panels carry the loads on its face, and bring its weight to the footing."
            )
        checks = [*restrictions(job), *ask(job, "wythe_conditions")]
        if all(check.verdict.status == "pass" for check in checks):
            checks += ask(job, "wythe_checks")
            checks += [
                *_in_its_plane(job),
                *uncovered(job),
                *undecided(job, checks),
                *at_horizontal_chases(job, attempted),
            ]
        checks = as_altered(job, checks, attempted)
        checks += [not_verified(reason) for reason in job.analysis.review(job, checks)]
        if getattr(job.member, "panels", ()):
            # Its loads are means. Bearings and slivers are verified on the panels, which have the real ones.
            return [check for check in (*checks, *_omissions(job, checks)) if not check.has(Trait.BEARING)]
        return [*checks, *_omissions(job, checks), *_slivers(job)]
    except InputError:
        raise
    except Exception as error:
        return [not_verified(job.inputs.basis.blame(error))]


def _say_the_continuity(job: Job) -> None:
    head = job.member.head
    for floor in head.slabs:
        factor = continuity(head, floor)
        if factor is not None and any(is_derived(load) for load, _ in loads_of(floor)):
            job.say(f"The floor on the {floor.side} runs on over the wall, which takes {factor:.3f} of its load.")


def _in_its_plane(job: Job) -> list[Check]:
    """A short wall or pier buckles in the wall's plane as a column does. It is listed where that is the weaker way."""
    found = []
    for part in stubby_parts(job.loading, job.effects, lateral=job.lateral_method in ("eccentricity", "combined")):
        column = Job.on(PartAnalysis(job, part))
        checks = ask(column, "wythe_conditions")
        if all(check.verdict.status == "pass" for check in checks):
            checks += ask(column, "wythe_checks")
        for check in checks:
            buckles = check.has(Trait.SLENDERNESS) or (check.has(Trait.COMPRESSION) and check.location != "head")
            if (
                buckles
                and "across" not in (check.part or "")
                and (column.body.is_narrow or check.verdict.status != "pass")
            ):
                check.part = ", ".join(filter(None, (part.name, "along")))
                found.append(check)
    return found


def _slivers(job: Job) -> Iterator[Check]:
    for each in job.body.slivers:
        place = f"{each.width:.0f} mm of masonry at the {each.edge} of opening {each.opening}"
        job.say(f"The {place} is too narrow to count, so the opening runs out over it.")
        if each.edge != "foot" and job.loading.bears_on(each.start, each.end):
            remedy = f"widen it to {LEAST_STRIP:g} mm, or let the opening run out"
            yield not_verified(f"the {place} carries vertical load; {remedy}")


def _omitted(job: Job) -> list[Omitted]:
    of_packs = (each for answer in job.inputs.basis.hooks.answers("wythe_omitted", job) for each in answer)
    return list({each.key: each for each in (*omitted_bearings(job), *of_packs)}.values())


def _by_its_method(job: Job, panels: Sequence[Member], joined: Sequence[Unheld]) -> Trial:
    """Under the member's own method, or under the fallback if it is outside that."""

    def run(each: Job) -> Trial:
        divided = partial(in_divisions, run=partial(_trial, panels=panels))
        return as_it_stands(each, lambda own: with_unheld_head(own, divided, joined))

    trial = run(job)
    other = falling_back(job, trial)
    return run(other) if other else trial


def _trial(job: Job, panels: Sequence[Member] = ()) -> Trial:
    described = job
    try:
        job = with_vertical_chases(job)
        omitted = _omitted(job)
    except InputError:
        raise
    except Exception as error:
        return Trial(job, [not_verified(job.inputs.basis.blame(error))])
    trial = judged(job, attempted, omitted)
    if not trial.passes and (held := _held_by_cross_walls(job, panels)):
        return min(trial, judged(held, attempted, omitted), key=lambda each: each.rank)
    if trial.passes and job.inputs.slits and job.loading.patches:
        # A slit hands the load over it evenly to its piers. That must not thin out a load which stands there.
        whole = _trial(described.with_member(described.member.model_copy(update={"chases": ()})), panels)
        trial.checks.extend(check for check in whole.checks if check.verdict.status == "fail")
    return trial


def _held_by_cross_walls(job: Job, panels: Sequence[Member]) -> Job | None:
    """A wall that is cut into panels buckles as the most slender of them does."""
    if not panels or not getattr(job.member, "panels", ()) or job.member.effective_height_factor is not None:
        return None
    heights = [in_divisions(Job(job.inputs.basis, wall), _trial).job.effective_height for wall in panels]
    if not all(heights):
        return None
    greatest = max(filter(None, heights))
    held = job.with_member(job.member.model_copy(update={"effective_height_factor": greatest / job.body.h_strut.value}))
    held.say("Cross walls hold it, so it has the greatest effective height of its panels.")
    return held


def _omissions(job: Job, checks: Sequence[Check]) -> Iterator[Check]:
    """What the member has, and no check accounts for."""
    covered = {(aspect, c.rows.situation if c.rows else "persistent") for c in checks for aspect in c.covers}
    is_complete = all(check.verdict.status != "not-verified" for check in checks)
    reasons = [] if checks else ["the selected packs made no check"]
    for entry in job.loading.entries:
        situation = entry.action if entry.action in SPECIAL_SITUATIONS else "persistent"
        if situation != "persistent" and situation not in job.inputs.basis.situations:
            remedy = _supplements(job, lambda about, wanted=situation: wanted in about.situations)
            reasons.append(f"{entry.label} is {situation}, and the selected packs have no {situation} rules; {remedy}")
        elif is_complete and (entry.aspect, situation) not in covered:
            reasons.append(f"no check of the selected packs accounts for {entry.label} ({entry.aspect})")
    if job.project.earthquake and "seismic" not in job.inputs.basis.situations:
        remedy = _supplements(job, lambda about: "seismic" in about.situations)
        reasons.append(f"the project gives an earthquake, and the selected packs have no seismic rules; {remedy}")
    yield from (not_verified(reason) for reason in dict.fromkeys(reasons))
    if job.member.fire and not any(check.has(Trait.FIRE) for check in checks):
        remedy = _supplements(job, lambda about: any(offer.has(Trait.FIRE) for offer in about.checks))
        yield Check("fire", "Fire resistance", reason=f"no fire check was made; {remedy}")


def _supplements(job: Job, helps: Any) -> str:
    abouts = {name: pack.manifest.pack for name, pack in usable("supplement").items() if helps(pack.manifest.pack)}
    for name, about in abouts.items():
        if job.inputs.basis.standard in about.standards:
            return f'select supplements = ["{name}"] under [code]'
    return "use a standard that has them"


def verify(
    jobs: Sequence[Job],
    *,
    working: bool = False,
    footing: bool = False,
    panels: Sequence[Member] = (),
    joined: Sequence[Unheld] = (),
) -> MemberResult:
    """The result of a member, or of the worse of its variants. `panels` are those into which it is cut."""
    with np.errstate(all="ignore"):
        jobs = [under_its_own_method(job) for job in jobs]
        runs = [_by_its_method(job, panels, joined) for job in jobs]
        job, checks = runs[0] if len(runs) == 1 else max(runs, key=lambda run: run.rank)
        if len(runs) > 1:
            job.say(
                "The wall above has another thickness and neither face is said to be flush, so the worse of its two positions is used."
            )
        reactions = reactions_of(jobs[0])
        checks = [*checks, *missing_weights(job), *out_of_balance(jobs[0], reactions)]
        result = summarise(job, checks, working=working, footing=footing, described=jobs[0])
        return replace(result, reactions=reactions, standard=job.standard, method=job.method)


def failures(job: Job, panels: Sequence[Member] = ()) -> list[Check]:
    """The checks that do not pass, by a rough search. It serves to choose a load path, and is never a result."""
    with np.errstate(all="ignore"), at_most(Thoroughness.ROUGH):
        checks = _by_its_method(under_its_own_method(job), panels, ()).checks
        return [check for check in checks if check.verdict.status != "pass"]


def summarise(
    job: Job, checks: list[Check], *, working: bool, footing: bool = False, described: Job | None = None
) -> MemberResult:
    """What the member hands on is that of the job as it was `described`, whichever supports the checks counted on."""
    described = described or job
    try:
        result = member_result(job, checks, working=working)
        if not getattr(job.member, "panels", ()):
            result = replace(result, handovers=handovers(described, job))
    except Exception as error:
        return member_result(job, [not_verified(job.inputs.basis.blame(error))], working=False)
    try:
        if footing and any(floor.load or floor.unit_weight for floor in job.member.foot.floor):
            result = replace(
                result,
                messages=(*result.messages, "The foundation loads leave out the reaction of the floor at the foot."),
            )
        return replace(result, foundation=foundation_of(described)) if footing else result
    except Exception as error:
        if isinstance(error, InputError):
            raise
        return replace(result, messages=(*result.messages, f"No foundation loads: {job.inputs.basis.blame(error)}."))
