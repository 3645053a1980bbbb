"""One member through the selected packs, in every way in which it must be tried.

Each step hands walls to the next, and gathers their checks:

    verify                 each position of the wall above; its own method, or the fallback
      as_it_stands         the bond that is known, each step of its thickness, its leaves apart
        with_unheld_head   as described, and with a head that nothing holds
          in_divisions     each part between joints, and each tier between restraints
            _trial         the worst and best of each omitted key, and fewer supports
              attempted    the packs' checks, and the guards that let nothing pass by omission
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from wythe.base.errors import InputError
from wythe.engine.attempt import attempted, stopped_by
from wythe.engine.guards.balance import missing_weights, out_of_balance, reactions_of
from wythe.engine.guards.omitted_keys import omitted_keys
from wythe.engine.methods import falling_back, under_its_own_method
from wythe.engine.parts.chases import with_vertical_chases
from wythe.engine.parts.divided import in_divisions
from wythe.engine.parts.existing import as_it_stands
from wythe.engine.parts.heads import with_unheld_head
from wythe.engine.parts.variants import is_cut_into_panels, with_keys
from wythe.engine.results.foundation import foundation_of
from wythe.engine.results.handovers import handovers
from wythe.engine.results.summary import member_result
from wythe.engine.thoroughness import Thoroughness, at_most
from wythe.engine.trials import Trial, judged
from wythe.loadpath.free_heads import WallWithUnheldHead
from wythe.model.members import Member
from wythe.packs.checks import Check
from wythe.packs.job import Job
from wythe.result import MemberResult


def verify(
    jobs: Sequence[Job],
    *,
    working: bool = False,
    footing: bool = False,
    panels: Sequence[Member] = (),
    joined: Sequence[WallWithUnheldHead] = (),
) -> MemberResult:
    """The result of a member, or of the worse of its variants, which have a job each.

    `panels` are those into which it is cut, and `joined` the walls of several storeys that it is part of.
    """
    # A resistance of zero gives an infinite utilisation, which is a verdict and needs no warning.
    with np.errstate(all="ignore"):
        jobs = [under_its_own_method(job) for job in jobs]
        described = jobs[0]
        # Before any pack has the loads in hand.
        reactions = reactions_of(described)
        trials = [_by_its_method(job, panels, joined) for job in jobs]
        job, checks = trials[0]
        if len(trials) > 1:
            job, checks = max(trials, key=lambda trial: trial.rank)
            job.say(
                "The wall above has another thickness and neither face is said to be flush, so the worse of its two positions is used."
            )
        checks = [*checks, *missing_weights(job), *out_of_balance(described, reactions)]
        result = _summarised(job, checks, described, working=working, footing=footing)
        return replace(result, reactions=reactions, standard=job.standard, method=job.method)


def failures(job: Job, panels: Sequence[Member] = ()) -> list[Check]:
    """The checks that do not pass, by a rough search. It serves to choose a load path, and is never a result."""
    with np.errstate(all="ignore"), at_most(Thoroughness.ROUGH):
        checks = _by_its_method(under_its_own_method(job), panels, ()).checks
        return [check for check in checks if check.verdict.status != "pass"]


def _by_its_method(job: Job, panels: Sequence[Member], joined: Sequence[WallWithUnheldHead]) -> Trial:
    """Under the member's own method, or under the fallback if it is outside that."""
    divided = partial(in_divisions, run=partial(_trial, panels=panels))
    with_any_head = partial(with_unheld_head, run=divided, joined=joined)
    trial = as_it_stands(job, with_any_head)
    if under_the_fallback := falling_back(job, trial):
        return as_it_stands(under_the_fallback, with_any_head)
    return trial


def _trial(described: Job, panels: Sequence[Member] = ()) -> Trial:
    """One undivided wall, with its vertical chases cut into it."""
    job = described
    try:
        job = with_vertical_chases(described)
        omitted = omitted_keys(job)
    except InputError:
        raise
    except Exception as error:
        return Trial(job, [stopped_by(job, error)])
    trial = judged(job, attempted, omitted)
    if not trial.passes and (held := _held_by_cross_walls(job, panels)):
        return min(trial, judged(held, attempted, omitted), key=lambda each: each.rank)
    if trial.passes and job.inputs.slits and job.loading.patches:
        # A slit hands the load over it evenly to its piers. That must not thin out a load which stands there.
        unchased = _trial(with_keys(described, chases=()), panels)
        trial.checks.extend(check for check in unchased.checks if check.verdict.status == "fail")
    return trial


def _held_by_cross_walls(job: Job, panels: Sequence[Member]) -> Job | None:
    """A wall that is cut into panels buckles as the most slender of them does. None if that is not known."""
    if not panels or not is_cut_into_panels(job.member) or job.member.effective_height_factor is not None:
        return None
    heights = [in_divisions(Job(job.inputs.basis, panel), _trial).job.effective_height for panel in panels]
    if not all(heights):
        return None
    greatest = max(filter(None, heights))
    held = with_keys(job, effective_height_factor=greatest / job.body.h_strut.value)
    held.say("Cross walls hold it, so it has the greatest effective height of its panels.")
    return held


def _summarised(job: Job, checks: list[Check], described: Job, *, working: bool, footing: bool) -> MemberResult:
    """What the member hands on is that of the job as it was `described`, whichever supports the checks counted on."""
    try:
        result = member_result(job, checks, working=working)
        if not is_cut_into_panels(job.member):
            result = replace(result, handovers=handovers(described, job))
    except Exception as error:
        return member_result(job, [stopped_by(job, error)], working=False)
    return _with_foundation(result, job, described) if footing else result


def _with_foundation(result: MemberResult, job: Job, described: Job) -> MemberResult:
    """The verdict stands even where the loads on the footing cannot be given."""
    if any(floor.load or floor.unit_weight for floor in job.member.foot.floor):
        remark = "The foundation loads leave out the reaction of the floor at the foot."
        result = replace(result, messages=(*result.messages, remark))
    try:
        return replace(result, foundation=foundation_of(described))
    except InputError:
        raise
    except Exception as error:
        return replace(result, messages=(*result.messages, f"No foundation loads: {job.inputs.basis.blame(error)}."))
