"""What is particular to masonry that stands already, or is altered: its rules, its ties, its bond and its works."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from wythe.base.errors import InputError, KeyPath, NotVerifiable
from wythe.base.units import FORCE, LINE_FORCE, Kind
from wythe.calc.terms import Array, pick
from wythe.engine.parts.jambs import NEW_WORK, with_new_jambs
from wythe.engine.parts.steps import in_steps
from wythe.engine.parts.thrusts import thrust_checks
from wythe.engine.trials import OMITTED, Run, Trial, doubt
from wythe.model.members import Wall
from wythe.packs.checks import UNDER_A_BEARING, Check, not_verified
from wythe.packs.job import Job
from wythe.result.alteration import UNMET_RULE
from wythe.result.traits import Trait
from wythe.statics.elevation.leaves import outer_leaf_of
from wythe.statics.elevation.lintels import every_lintel
from wythe.statics.elevation.loading import Loading
from wythe.statics.panel.reactions import restraints_of
from wythe.statics.section.crooked import holding_forces

# By key: the step that derives it, and in N/mm² as much as any table gives. A wall that fails with these fails.
_BOND = {"fxk1": ("f_xk1", 1.0), "fxk2": ("f_xk2", 2.0), "fvk0": ("f_vk0", 1.0)}


def _say_what_it_misses(job: Job, check: Check) -> None:
    verdict = check.verdict
    if check.demand is None or check.resistance is None:
        job.say(f"{UNMET_RULE}{check.title}: this cannot be judged from the description.")
        return
    low, high = (
        f"{pick(term.value, verdict.index) / term.kind.size:.4g} {term.kind.unit}".rstrip()
        for term in (check.demand, check.resistance)
    )
    # Of a least size or strength, the limit is the demand.
    own, limit = (high, low) if check.demand.symbol.endswith("min") else (low, high)
    job.say(f"{UNMET_RULE}{check.title}: it has {own}, and the limit is {limit} ({check.clause}).")


def _without_rules_for_new_work(job: Job, checks: list[Check]) -> Iterator[Check]:
    for check in checks:
        if check.rule == NEW_WORK and check.verdict.status != "pass":
            _say_what_it_misses(job, check)
        else:
            yield check


def _doubt_uncounted_plates(job: Job, checks: list[Check]) -> None:
    pads = [*(each.padstone for each in job.member.load), *(each.padstone for each in job.body.openings)]
    if "plates" in job.outcome.covered or not any(pad and pad.yield_strength for pad in pads):
        return
    job.say("The selected packs have no rule for a steel plate, so it spreads the load only as a thin padstone does.")
    for check in checks:
        # A plate changes neither the least depth of a bearing nor the load half-way down the wall.
        is_at_the_plate = check.has(Trait.BEARING) and not check.limit and check.title != UNDER_A_BEARING
        if is_at_the_plate and check.verdict.status == "fail":
            check.doubt("a steel plate may spread the load further; use a standard that has a rule for it")


def as_altered(job: Job, checks: list[Check], run: Run) -> list[Check]:
    """The checks of one attempt, with those of its arches and new jambs. `run` makes another attempt."""
    if job.member.existing:
        checks = list(_without_rules_for_new_work(job, checks))
    if "lintels" not in job.outcome.covered:
        # It has no bearing, or the packs made no checks.
        return checks
    _doubt_uncounted_plates(job, checks)
    if not job.body.openings:
        return checks
    return with_new_jambs(job, [*checks, *thrust_checks(job)], run)


def _with_leaves_apart(job: Job, run: Run) -> Trial:
    """Where a wall that stands has too few ties, neither leaf stiffens the other, and each takes all load on the face."""
    trial, wall = run(job), job.member
    missed = [c for c in trial.checks if c.has(Trait.TIES) and c.limit and c.verdict.status != "pass"]
    leaf = outer_leaf_of(job.body) if missed and wall.existing else None
    if leaf is None or not (isinstance(wall, Wall) and wall.outer_leaf and wall.outer_leaf.founded):
        return trial
    whole = Job.on(job.analysis)
    for check in missed:
        _say_what_it_misses(whole, check)
    whole.say("It has too few ties, so each leaf is verified alone, under all the load on the face.")
    inner = run(job.with_member(wall.model_copy(update={"outer_leaf": None})))
    whole.adopt(inner.job)
    # The ties must still bring the load on the outer leaf to the supports.
    checks = [*inner.checks, *(c for c in trial.checks if c.has(Trait.TIES) and not c.limit)]
    if wall.panels:
        return Trial(whole, checks)
    on_the_face = [load for load in wall.load if load.magnitude in ("pressure", "lateral", "soil")]
    head = leaf.member.head.model_copy(update={"unheld": wall.head.unheld})
    keys = {"load": (*leaf.member.load, *on_the_face), "fire": None, "head": head}
    for check in run(job.with_member(leaf.member.model_copy(update=keys))).checks:
        check.part = ", ".join(filter(None, ("outer leaf", check.part)))
        checks.append(check)
    return Trial(whole, checks)


def _unknown_bond(trial: Trial, name: str) -> list[str]:
    """The strengths of a masonry that its mortar is too weak to have in the tables, or that a panel lacks."""
    job, derived = trial.job, dict[str, float]()
    wall, masonry = job.body.wall, job.project.masonry[name]
    omitted = [key for key in _BOND if getattr(masonry, key) is None]
    for key in omitted:
        with suppress(NotVerifiable, InputError):
            derived[key] = float(job.material(_BOND[key][0], masonry=name).value)
    if 0 in (derived.get("fxk2"), derived.get("fvk0")) or (derived.get("fxk1") == 0 and masonry.fxk2 is not None):
        return [key for key, strength in derived.items() if strength == 0]
    spans_sideways = wall and (wall.left.is_supported or wall.right.is_supported or wall.posts or wall.piers)
    is_lacking = "fxk2" in omitted and "fxk2" not in derived
    return ["fxk2"] if is_lacking and spans_sideways and job.lateral_method else []


def _asking_for_bond(job: Job, run: Run) -> Trial:
    """A wall that fails without a bond that nobody has stated, and might stand with one, is not verified."""
    trial = run(job)
    failing = [check for check in trial.checks if check.verdict.status == "fail"]
    if not failing:
        return trial
    outer = job.body.wall.outer_leaf if job.body.wall else None
    names = [job.member.masonry, outer and outer.masonry, *(e.jambs and e.jambs.masonry for e in job.body.openings)]
    unknown = {name: keys for name in names if isinstance(name, str) and (keys := _unknown_bond(trial, name))}
    if not unknown:
        return trial
    best: list[tuple[KeyPath, float]] = [
        (("masonry", name, key), _BOND[key][1]) for name, keys in unknown.items() for key in keys
    ]
    bonded = run(Job.on(job.analysis.of(replace(job.inputs, basis=job.inputs.basis.varied(tuple(best))))))
    certain = {check.id for check in bonded.checks if check.verdict.status == "fail"}
    if certain and certain.isdisjoint(check.id for check in failing):
        return trial
    doubted = [check for check in failing if check.id not in certain]
    for check in doubted:
        doubt(check)
    for name, keys in unknown.items() if doubted else ():
        reason = f"it does not pass without bond, and might with it; give {' and '.join(keys)} of masonry '{name}'"
        trial.checks.append(not_verified(reason, rule=OMITTED))
    return trial


def as_it_stands(job: Job, run: Run) -> Trial:
    """A member with its steps, with the ties that it has, and with the bond that is known of it."""
    return _asking_for_bond(job, partial(in_steps, run=partial(_with_leaves_apart, run=run)))


def loads_of_the_works(job: Job, loading: Loading) -> Iterator[tuple[str, str, dict[str, tuple[Array, Kind]]]]:
    """The kind, the name, and by case the sizes of what arches, props and the head of a leaning wall must take.

    `loading` is that of the job's own leaf or of its outer one.
    """
    for each in every_lintel(loading)[0]:
        if each.thrust is not None:
            yield "arch", f"piers of arch {each.number}", {"H": (each.thrust, FORCE)}
        if job.member.existing:
            sizes = {"F": (each.propped, FORCE), "q": (each.propped / each.length, LINE_FORCE)}
            yield "props", f"props of opening {each.number}", sizes
    if loading is job.loading:
        yield from _what_holds_it(job)


def _what_holds_it(job: Job) -> Iterator[tuple[str, str, dict[str, tuple[Array, Kind]]]]:
    """The forces of a wall that is out of true on its restraints and its head."""
    body, out, supports = job.body, job.member.out_of_true, restraints_of(job.body)
    if not (out and (out.lean or supports) and (crooked := job.effects.crooked)):
        return
    if job.member.head.support != "free":
        supports["restraint of the head"] = body.height
    size, kind = (body.length, FORCE) if body.is_column else (1.0, LINE_FORCE)
    for name, force in zip(supports, holding_forces(crooked, job.effects.levels, list(supports.values())), strict=True):
        yield "lean", name, {"H": (force * size, kind)}
