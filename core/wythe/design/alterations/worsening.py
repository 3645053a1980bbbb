"""Whether a wall that failed before the works, and still fails, is any the worse for them."""

import math
from collections import Counter
from collections.abc import Sequence

from wythe.design.alterations.versions import NO_LOAD, Version
from wythe.result import CheckResult, severity
from wythe.result.alteration import Change

# A load or a utilisation that rises by less than this share has not risen.
_SAME = 1e-3


def is_no_worse(old: Version, old_ids: Sequence[str], new: Version, new_ids: Sequence[str], change: Change) -> bool:
    """It gains no load of any action, nothing is newly in doubt, and no failure is new or greater."""
    before, after = change.before, change.after
    if before is None or after is None or (before.status, after.status) != ("fail", "fail"):
        return False
    if any(_has_risen(abs(before.loads.get(action, 0.0)), abs(load)) for action, load in after.loads.items()):
        return False

    in_doubt_before = {check.id for check in old.checks(old_ids, "not-verified")}
    if any(check.id not in in_doubt_before for check in new.checks(new_ids, "not-verified")):
        return False

    earlier, later = old.checks(old_ids, "fail"), new.checks(new_ids, "fail")
    if Counter(check.id for check in later) - Counter(check.id for check in earlier):
        return False
    if any(math.isinf(severity(check)) for check in later):
        # A failure that nothing resists has no size to compare, so the wall must be as it was.
        return _as_described(old, old_ids) == _as_described(new, new_ids)
    # The works may number the piers anew, so the worst of a kind is held against the worst, and so on down.
    for kind in {check.id for check in later}:
        if any(map(_has_risen, _worst_first(earlier, kind), _worst_first(later, kind))):
            return False
    return True


def _has_risen(before: float, after: float) -> bool:
    return after > before * (1 + _SAME) + NO_LOAD * _SAME


def _worst_first(failures: Sequence[CheckResult], kind: str) -> list[float]:
    return sorted((severity(check) for check in failures if check.id == kind), reverse=True)


def _as_described(version: Version, ids: Sequence[str]) -> list[object]:
    """The members without their labels. Of the masonry, only the weight matters where nothing resists."""
    labels = {"id", "comment", "existing", "masonry"}
    members = [version.described[id] for id in ids]
    return [(each.model_dump(exclude=labels), version.project.masonry[each.masonry].unit_weight) for each in members]
