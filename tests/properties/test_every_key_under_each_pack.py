"""A pack that gives a verdict ignores no key of a member, but those listed here.

`python -m properties.test_every_key_under_each_pack` tries all packs.
"""

import pytest

from properties.every_key import all_keys, is_ignored_under
from properties.test_every_key import LISTED
from support import CODES

OF_SOME_PACKS = {
    "BaseMember.below_ground": "only DIN 1053 asks for it, of a wall in mortar of group I",
    "BaseMember.ground_storey": "only a limit of EN 1996-3 asks for it, also where that is the fallback",
    "BaseMember.method": "the member names the method that the project has",
    "BaseMember.position": "only the limits of simplified methods ask for it",
    "Floor.on_ground": "only the frame of DIN 1053 tells such a slab from another that has no load",
    "Floor.top": "only simplified methods have a factor for the top floor",
    "Floor.two_way": "only some methods shorten the span for it",
    "NextWall.lowest": "only the frame of DIN 1053 has another stiffness for the lowest wall",
    "OuterLeaf.masonry": "the pack takes no stiffening from an outer leaf, or only its thickness",
}
OF_SIMPLIFIED_METHODS = {
    "they solve no frame": (
        "Bay.depth", "Bay.length", "Bay.open", "Floor.bay", "Floor.plate", "Floor.side",
        "NextWall.height", "NextWall.masonry", "NextWall.thickness",
    ),
    "they take no stiffening from piers": ("Piers.spacing", "Piers.thickness", "Piers.width"),
    "they solve no panel and no arch": ("Edge.fixity", "End.damp_proof_course", "Opening.y", "Wall.arch_span"),
    "they ignore a small chase either way, and do not verify a wall with a large one": ("Chase.direction",),
    "only the German annex lengthens a wall under a slab that lifts": ("Floor.lifts_off",),
}  # fmt: skip
OF_DIN_1053 = {
    "it has no other route than eccentricity, and says so": ("Edge.fixity", "End.eccentricity", "Wall.arch_span"),
    "it has no rule for them, and says so": (
        "Reinforcement.area", "Reinforcement.depth", "Reinforcement.spacing", "Reinforcement.yield_strength",
        "Ties.resistance", "Ties.spacing",
    ),
    "a steel plate does not spread by bending": ("Padstone.yield_strength",),
    "DIN 1053-1 does not reduce imposed loads": ("Load.storeys",),
}  # fmt: skip


def ignored_without_a_reason(code):
    listed = {*LISTED, *OF_SOME_PACKS}
    if code.startswith("en1996-3") or code.endswith("simplified"):
        listed.update(*OF_SIMPLIFIED_METHODS.values())
    if code.startswith("din1053"):
        listed.update(*OF_DIN_1053.values())
    return [key for key in sorted(all_keys() - listed) if is_ignored_under(code, key)]


@pytest.mark.parametrize("code", ["en1996-1-1:de", "en1996-3", "din1053-1::simplified", "din1053-100::exact"])
def test_a_pack_ignores_no_key_without_a_reason(code):
    assert ignored_without_a_reason(code) == []


if __name__ == "__main__":
    for each in CODES:
        print(each, ignored_without_a_reason(each), flush=True)
