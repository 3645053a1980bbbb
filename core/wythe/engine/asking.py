"""Asks the selected packs for their checks, and names the pack that answers with nonsense."""

from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from typing import Any

import numpy as np

from wythe.packs.basis import PackFault
from wythe.packs.checks import SCOPE, Check, with_traits
from wythe.packs.discovery import Pack
from wythe.packs.job import Job


@lru_cache(maxsize=64)
def _declared_traits(packs: tuple[Pack, ...]) -> dict[str, tuple[str, ...]]:
    """By the id of a check. The annex comes first among the packs, and has the last word."""
    offers = (offer for pack in reversed(packs) for offer in pack.manifest.pack.checks)
    return {offer.id: offer.traits for offer in offers if offer.traits}


def checks_in(job: Job, answer: object) -> Iterable[Check]:
    """The checks that one pack has returned or yields, with their declared traits."""
    declared = _declared_traits(job.inputs.basis.packs)
    return with_traits(_listed(answer), declared) if declared else _listed(answer)


def ask(job: Job, hook_name: str) -> list[Check]:
    """The checks of all packs that have a hook. Raises `PackFault` if one of them is nonsense."""
    checks: list[Check] = []
    for answer in job.inputs.basis.hooks.answers(hook_name, job):
        checks += job.attempt("scope", SCOPE, partial(checks_in, job, answer))
    fault = next(filter(None, map(_nonsense, checks)), None)
    if fault is None:
        return checks
    _refuse_steps_that_are_no_number(job)
    raise PackFault(f"the pack '{_giver_of_nonsense(job, hook_name)}' gave {fault}")


def all_pass(checks: Iterable[Check]) -> bool:
    """Whether none fails, and none is left not verified."""
    return all(check.verdict.status == "pass" for check in checks)


def _listed(answer: Any) -> Iterable[Any]:
    """A pack may return one check in place of several."""
    return answer if isinstance(answer, list | tuple | Iterator) else [answer]


def _nonsense(check: object) -> str | None:
    """What is wrong with something that a pack gave as a check, if anything is."""
    if not isinstance(check, Check):
        return f"{check!r:.60}, which is not a check"
    return f"a check '{check.id}' of which {check.verdict.message}" if check.verdict.is_nonsense else None


def _refuse_steps_that_are_no_number(job: Job) -> None:
    """A sound check turns to nonsense on another pack's step. Then that pack is at fault."""
    for (name, *_), (term, inputs) in job.outcome.steps.items():
        if np.isnan(term.value).any():
            pack = job.inputs.basis.hooks.provider(job, name, inputs)
            raise PackFault(f"the pack '{pack}' gave a {name} that is not a number")


def _giver_of_nonsense(job: Job, hook_name: str) -> str:
    """Each pack is asked again, alone. If all answer soundly, it was a wrapper that spoilt an answer."""
    implementations = getattr(job.inputs.basis.hooks.relay, hook_name).get_hookimpls()
    for each in implementations:
        if each.wrapper:
            continue
        answer = each.function(*[job for _ in each.argnames])
        if any(map(_nonsense, _listed(answer or ()))):
            return str(each.plugin_name)
    return ", ".join(each.plugin_name for each in implementations if each.wrapper)
