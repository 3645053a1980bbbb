"""Which walls and piers brace a building, and which cross walls they count on."""

from dataclasses import dataclass

from wythe.base.errors import KeyPath


@dataclass(frozen=True)
class Arrangement:
    """How it differs from the plan as it is drawn. A wall is named as Storey/Wall.

    `idle_walls` and `idle_piers` take no share of the forces on their slab; a pier is given by a place on its wall.
    `flanged` walls act with their bonded cross walls. `released` are the cross walls, by their place in the file, that
    cannot carry what they would hold, and so hold nothing.
    """

    idle_walls: frozenset[str] = frozenset()
    idle_piers: frozenset[tuple[str, float]] = frozenset()
    flanged: frozenset[str] = frozenset()
    released: frozenset[KeyPath] = frozenset()

    def idle_piers_of(self, name: str) -> tuple[float, ...]:
        """The places along one wall of the piers that take no share."""
        return tuple(sorted(place for wall, place in self.idle_piers if wall == name))
