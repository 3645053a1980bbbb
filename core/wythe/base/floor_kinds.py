"""The kinds of floor, and how each behaves. The statics ask these sets, and never for a kind by its name."""

from typing import Literal

# What a slab of a plan may be. The floor of a single wall may also be what only holds or loads its head.
SlabKind = Literal["concrete", "precast", "joists"]
FloorKind = Literal[SlabKind, "ring-beam", "trusses"]

# Cast in one piece: it runs on over its supports, may span both ways, and forms a frame with its walls.
MONOLITHIC = frozenset({"concrete"})
# Laid side by side: they span simply, and are heavy enough to restrain a wall and to act as a rigid diaphragm.
PLANKS = frozenset({"precast"})
# Neither restrains a wall nor is a rigid diaphragm, and the wind may lift it.
LIGHT = frozenset({"joists"})

# Clamps the head of a wall, and so shortens its buckling length.
RESTRAINING = MONOLITHIC | PLANKS
# Its end turns on the bearing, so the reaction lies a third of the bearing's depth from the face.
TILTING = PLANKS | LIGHT | {"trusses"}
