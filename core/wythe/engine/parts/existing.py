"""Masonry that stands already may have too few ties, and a bond that nobody knows."""

from contextlib import suppress
from functools import partial
from typing import NamedTuple

from wythe.base.errors import InputError, KeyPath, NotVerifiable
from wythe.engine.parts.altered import say_what_it_misses
from wythe.engine.parts.steps import in_steps
from wythe.engine.parts.variants import with_keys, with_other_masonry
from wythe.engine.trials import OMITTED, Run, Trial, doubt
from wythe.model.members import Member, Wall
from wythe.packs.checks import add_to_part, not_verified
from wythe.packs.job import Job
from wythe.result.traits import Trait
from wythe.statics.elevation.leaves import outer_leaf_of


class _BondStrength(NamedTuple):
    """The step that derives it, and the best that it could be, in N/mm²."""

    step: str
    best: float


# By the masonry's key. The bounds are Wythe's own, and above every table. They never make a wall pass: they tell one
# that fails with any bond from one that might stand.
_BOND = {"fxk1": _BondStrength("f_xk1", 1.0), "fxk2": _BondStrength("f_xk2", 2.0), "fvk0": _BondStrength("f_vk0", 1.0)}


def as_it_stands(job: Job, run: Run) -> Trial:
    """A member with its steps, with the ties that it has, and with the bond that is known of it."""
    with_its_ties = partial(_with_leaves_apart, run=run)
    return _asking_for_bond(job, partial(in_steps, run=with_its_ties))


def _with_leaves_apart(job: Job, run: Run) -> Trial:
    """Where a wall that stands has too few ties, neither leaf stiffens the other, and each takes all load on the face."""
    tied, wall = run(job), job.member
    if not (isinstance(wall, Wall) and wall.existing and wall.outer_leaf and wall.outer_leaf.founded):
        return tied
    of_ties = [check for check in tied.checks if check.has(Trait.TIES)]
    too_few = [check for check in of_ties if check.limit and check.verdict.status != "pass"]
    outer_leaf = outer_leaf_of(job.body) if too_few else None
    if outer_leaf is None:
        return tied

    whole = Job.on(job.analysis)
    for check in too_few:
        say_what_it_misses(whole, check)
    whole.say("It has too few ties, so each leaf is verified alone, under all the load on the face.")
    inner = run(with_keys(job, outer_leaf=None))
    whole.adopt(inner.job)
    # The ties must still bring the load on the outer leaf to the supports.
    checks = [*inner.checks, *(check for check in of_ties if not check.limit)]
    # The outer leaf of a wall that is cut is verified with its panels.
    if not wall.panels:
        for check in run(job.with_member(_standing_alone(outer_leaf.member, wall))).checks:
            add_to_part(check, before="outer leaf")
            checks.append(check)
    return Trial(whole, checks)


def _standing_alone(leaf: Member, wall: Wall) -> Member:
    """The outer leaf of a wall, under its own loads and all those on the wall's face."""
    on_the_face = [load for load in wall.load if load.magnitude in ("pressure", "lateral", "soil")]
    head = leaf.head.model_copy(update={"unheld": wall.head.unheld})
    return leaf.model_copy(update={"load": (*leaf.load, *on_the_face), "fire": None, "head": head})


def _asking_for_bond(job: Job, run: Run) -> Trial:
    """A wall that fails without a bond that nobody has stated, and might stand with one, is not verified."""
    trial = run(job)
    failing = [check for check in trial.checks if check.verdict.status == "fail"]
    if not failing:
        return trial
    unknown = {name: keys for name in _masonries_of(job) if (keys := _unknown_bond(trial.job, name))}
    if not unknown:
        return trial

    best: list[tuple[KeyPath, float]] = []
    for name, keys in unknown.items():
        best += [(("masonry", name, key), _BOND[key].best) for key in keys]
    well_bonded = run(with_other_masonry(job, job.inputs.member, tuple(best)))
    fail_anyway = {check.id for check in well_bonded.checks if check.verdict.status == "fail"}
    if fail_anyway and fail_anyway.isdisjoint(check.id for check in failing):
        # With bond it takes another route, and fails on that too.
        return trial

    doubted = [check for check in failing if check.id not in fail_anyway]
    for check in doubted:
        doubt(check)
    if doubted:
        for name, keys in unknown.items():
            reason = f"it does not pass without bond, and might with it; give {' and '.join(keys)} of masonry '{name}'"
            trial.checks.append(not_verified(reason, rule=OMITTED))
    return trial


def _masonries_of(job: Job) -> list[str]:
    """The names of those of the member, its outer leaf and its new jambs."""
    names = [job.member.masonry]
    outer = job.body.wall.outer_leaf if job.body.wall else None
    if outer and outer.masonry:
        names.append(outer.masonry)
    return names + [each.jambs.masonry for each in job.body.openings if each.jambs]


def _unknown_bond(job: Job, name: str) -> list[str]:
    """The strengths of a masonry that its mortar is too weak to have in the tables, or that a panel lacks."""
    wall, masonry = job.body.wall, job.project.masonry[name]
    omitted = [key for key in _BOND if getattr(masonry, key) is None]
    tabulated: dict[str, float] = {}
    for key in omitted:
        with suppress(NotVerifiable, InputError):
            tabulated[key] = float(job.material(_BOND[key].step, masonry=name).value)

    none_in_the_tables = [key for key, strength in tabulated.items() if strength == 0]
    # Some codes allow no f_xk1 whatever the mortar, so alone it is asked for only where f_xk2 was measured.
    is_fxk1_forgotten = "fxk1" in none_in_the_tables and masonry.fxk2 is not None
    if "fxk2" in none_in_the_tables or "fvk0" in none_in_the_tables or is_fxk1_forgotten:
        return none_in_the_tables

    spans_sideways = wall and (wall.left.is_supported or wall.right.is_supported or wall.posts or wall.piers)
    lacks_fxk2 = "fxk2" in omitted and "fxk2" not in tabulated
    return ["fxk2"] if lacks_fxk2 and spans_sideways and job.lateral_method else []
