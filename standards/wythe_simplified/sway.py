"""The lean of a building and the limit of its sway, which EN 1996 and DIN 1053 state alike."""

import math

from wythe.plugin import Parameters, SwayRules


def sway_rules(parameters: Parameters, clause: str, permanent: float = 1.0, variable: float = 1.0) -> SwayRules:
    """The rules of lean and sway from a pack's tables, with its factors on the vertical load."""

    def limit(storeys: int) -> float:
        base, step, most = (parameters.number("sway_limit", key) for key in ("base", "step", "most"))
        return min(base + step * storeys, most)

    return SwayRules(
        lean=lambda height: 1 / (parameters.number("lean_divisor") * math.sqrt(height / 1000)),
        limit=limit,
        permanent=permanent,
        variable=variable,
        clause=clause,
    )
