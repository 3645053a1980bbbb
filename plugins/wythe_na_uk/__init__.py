"""The UK National Annex. Its flexural strengths are tabulated in a way of their own; all else is data."""

from wythe.plugin import Derivations, Job, Masonry, NotVerifiable, Term, bracket, given, interpolate, units
from wythe_en1996.published import has_no_bond

steps = Derivations()
wythe_derive = steps.hook()


def _mortar_class(job: Job, masonry: Masonry, name: str) -> str:
    if masonry.mortar in ("thin-layer", "lightweight"):
        return "M12" if masonry.mortar == "thin-layer" else "M2"
    f_m = job.material("f_m", masonry=name).value
    if f_m >= 12:
        return "M12"
    return "M4" if f_m >= 4 else "M2"


def _absorption_class(job: Job, absorption: float) -> str:
    low, high = (job.parameters.number("water_absorption", key) for key in ("least", "most"))
    if absorption < low:
        return "low"
    return "medium" if absorption <= high else "high"


def _flexural_strength(job: Job, masonry: Masonry, name: str, thickness: float, plane: int) -> Term:
    parameters, symbol = job.parameters, f"f_xk{plane}"

    def lacks(what: str) -> NotVerifiable:
        return NotVerifiable(f"masonry '{name}' needs fxk{plane}{what}")

    if masonry.unit.endswith("stone"):
        raise lacks(", which the annex pack does not give for stone")
    mortar = _mortar_class(job, masonry, name)
    if masonry.unit == "clay":
        if masonry.water_absorption is None:
            raise lacks(", or water_absorption to derive it from")
        brick = _absorption_class(job, masonry.water_absorption)
        return parameters(f"{symbol}_brick", f"clay-{brick}", mortar, symbol=symbol)
    is_brick = masonry.unit_height is not None and masonry.unit_height <= parameters.number("brick_height")
    if is_brick and masonry.unit != "autoclaved-aerated-concrete":
        return parameters(f"{symbol}_brick", "brick", mortar, symbol=symbol)
    if masonry.unit == "calcium-silicate" or masonry.mean_strength is None:
        raise lacks(", or unit_height for a brick, or mean_strength for a concrete block")
    table, mortar = f"{symbol}_block", "M4" if mortar == "M12" else mortar
    strengths = [each for each in parameters.headings(table, 2) if each <= masonry.mean_strength]
    if not strengths:
        raise lacks(", since the blocks are weaker than any in the annex's table")
    points = bracket(thickness, parameters.headings(table, 1))
    # Only among the weaker blocks may it be interpolated by strength.
    is_weak = masonry.mean_strength < parameters.number("interpolated_below")
    rows = bracket(masonry.mean_strength, parameters.headings(table, 2)) if is_weak else strengths[-1:]
    f_u = given("f_u", masonry.mean_strength, units.STRESS, "mean strength of the blocks")

    def at_thickness(point: float) -> Term:
        values = [parameters(table, mortar, point, row) for row in rows]
        return interpolate(f"{symbol}_{point:g}", f_u, rows, values) if len(rows) > 1 else values[0]

    values = [at_thickness(point) for point in points]
    return interpolate(symbol, given("t_w", thickness, units.LENGTH, "thickness of the leaf"), points, values)


@steps.provides("f_xk1")
def strength_along_beds(job: Job, masonry: Masonry, masonry_name: str, thickness: float) -> Term | None:
    """From the annex's table, unless the user gives it or the joints have no bond."""
    if masonry.fxk1 is not None or job.parameters.is_overridden("f_xk1") or has_no_bond(job, masonry, masonry_name):
        return None
    return _flexural_strength(job, masonry, masonry_name, thickness, 1)


@steps.provides("f_xk2")
def strength_across_beds(job: Job, masonry: Masonry, masonry_name: str, thickness: float) -> Term | None:
    """From the annex's table, unless the user gives it or the joints have no bond."""
    if masonry.fxk2 is not None or job.parameters.is_overridden("f_xk2") or has_no_bond(job, masonry, masonry_name):
        return None
    return _flexural_strength(job, masonry, masonry_name, thickness, 2)
