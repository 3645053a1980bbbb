"""Writes the storeys of a model as the tables of a project."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import shapely

from wythe.io.ifc.assembling import merged, paired
from wythe.io.ifc.elevations import Elevation, Setting, elevation_keys, elevation_of
from wythe.io.ifc.findings import Findings, LeftOut, Remark
from wythe.io.ifc.floors import LEAST_WALL, NEAR, Floor
from wythe.io.ifc.frames import beam_keys, beam_weight, column_keys, material_of
from wythe.io.ifc.materials import UNNAMED, nature, solid_nature
from wythe.io.ifc.mending import mend
from wythe.io.ifc.model import Element, Model
from wythe.io.ifc.omissions import say_omissions
from wythe.io.ifc.roofs import Head, Roof, roofs_of
from wythe.io.ifc.sizes import Table, metres, millimetres, spot, unique
from wythe.io.ifc.slabs import CONCRETE_WEIGHT, Support, slab_tables
from wythe.io.ifc.solids import Box, footprint, in_plan, shadow, without_cracks
from wythe.io.ifc.sorting import Sorted
from wythe.io.ifc.strips import STEP, Strip, join_ends, strips_of
from wythe.io.ifc.walls import Run
from wythe.plan.geometry.axes import corners, polygons, where

__all__ = ["CONCRETE_WEIGHT", "Draft"]
# A mark that a wall carries nothing is believed up to this thickness.
_THICKEST_PARTITION = 125.0


def _box_in_plan(box: Box) -> shapely.Polygon:
    return footprint(box.centre, box.along, box.length, box.width)


def _enclosed(shapes: list[Any]) -> Any:
    """What walls enclose, with gaps as wide as a door closed."""
    rings = polygons(without_cracks(shapely.union_all(shapes), 2500)) if shapes else []
    return shapely.union_all([shapely.Polygon(each.exterior) for each in rings])


class Draft:
    """`findings` tell what was left out or simplified, each with what it means for the verdict."""

    def __init__(self, model: Model) -> None:
        self.findings = Findings()
        self.materials: dict[str, str] = {}
        if model.losses:
            text = f"the file is damaged, and these could not be read whole: {', '.join(model.losses)}. Walls or openings may be missing; export it again"
            self.findings.add(text, doubts=True)
        self.sorted = Sorted(model, self.findings)
        self.trusts_marks = any(each.loadbearing for each in self.sorted.walls)
        self.roofed = shapely.union_all([shadow(in_plan(e.solid)) for e in self.sorted.sloping if e.solid is not None])
        # What each table was read from.
        self.sources: list[tuple[Table, tuple[Element, ...]]] = []
        self.heads: list[list[tuple[Head, Strip]]] = []
        self.storeys: list[Table] = []
        for floor in self.sorted.floors:
            self.storeys.append(self._storey(floor))
        self.storeys = mend(self.storeys, self.findings)
        self.roofs = self._roofs()
        read = {element for _, elements in self.sources for element in elements}
        say_omissions(model, self.sorted.floors, read, self.findings)

    @property
    def tables(self) -> list[Table]:
        """Of all walls, columns and beams."""
        return [table for each in self.storeys for kind in ("wall", "column", "beam") for table in each.get(kind, ())]

    @property
    def taken(self) -> set[Element]:
        """The elements that the plan has."""
        kept = set(map(id, self.tables))
        return {element for table, elements in self.sources if id(table) in kept for element in elements}

    def material(self, name: str) -> str:
        """Its name as a masonry of the project."""
        if name not in self.materials:
            self.materials[name] = unique(name[:100] or UNNAMED, set(self.materials.values()))
            if solid_nature(name) == "unknown":
                self.findings.add(
                    f"the material '{self.materials[name]}' is not known by its name, and is taken for masonry"
                )
        return self.materials[name]

    def _storey(self, floor: Floor) -> Table:
        """The table of one storey. Those below it come first, since it reads the heads of their walls."""
        number = self.sorted.floors.index(floor)
        lower = self.sorted.floors[number - 1] if number else None
        slabs = shapely.union_all([each.shape for each in floor.plates])
        floor.runs = paired(merged(floor.runs), slabs, self.sorted.middle)
        strips = [strip for run in floor.runs for strip in strips_of(run)]
        strips_below = []
        if lower and not lower.plates:
            strips_below = [strip for _, strip in self.heads[-1]]
        join_ends(strips, strips_below)

        elevations = list(self._elevations(floor, strips))
        walls = [self._wall(each, floor) for each in elevations]
        heads, supports = [], []
        for table, elevation in zip(walls, elevations, strict=True):
            heads.append((_head(floor, table, elevation), elevation.strip))
            if elevation.setting.cap is not None and table.get("loadbearing", True):
                supports.append(_support(f"{floor.name}/{table['id']}", elevation.strip))
        self.heads.append(heads)

        storey: Table = {
            "id": floor.name,
            "global_id": floor.global_id,
            "height": metres(max(floor.head - floor.level, 100)),
        }
        if floor.is_cellar:
            storey["below_ground"] = True
            self.findings.add(
                f"'{floor.name}' is taken as a cellar, with no wind; give its outer walls their soil loads", doubts=True
            )
            self._cut_slabs_to_cellar(floor)
        if walls:
            # The storey gives the commonest masonry, and only the other walls name theirs.
            storey["masonry"] = Counter(each["masonry"] for each in walls).most_common(1)[0][0]
        for table in walls:
            if table["masonry"] == storey["masonry"]:
                del table["masonry"]
        storey |= {"wall": walls, "column": [self._column(*each, floor) for each in floor.columns]}
        joists = self._joists(floor)
        storey["beam"] = list(self._beams(floor, supports, joists))
        storey["slab"] = list(slab_tables(floor.plates, supports, [box.along for _, box in joists], self.findings))
        return {key: value for key, value in storey.items() if value}

    def _cut_slabs_to_cellar(self, floor: Floor) -> None:
        """Beside a part cellar the floor lies on the ground."""
        cellar = _enclosed([each.plan for each in floor.runs] + [_box_in_plan(box) for _, box in floor.columns])
        for number, plate in enumerate(floor.plates):
            if not plate.shape.difference(cellar.buffer(1000, join_style="mitre")).is_empty:
                floor.plates[number] = replace(plate, shape=plate.shape.intersection(cellar))
                self.findings.say(plate.element, f"taken to lie on the ground beside '{floor.name}'")

    def _cap(self, floor: Floor, strip: Strip, joints: Any) -> float | None:
        """The storey's head, if the wall reaches the slab over it for most of its length, or a beam under that."""
        over = [each for each in floor.plates if each.shape.distance(strip.plan) < 50]
        is_last = floor is self.sorted.floors[-1]
        if strip.run.bounds[3] > floor.head + 5 or not (over or floor.plates or not is_last):
            return None
        soffit = min([floor.head, *(each.bottom for each in over)])
        band = shapely.box(strip.first, soffit - STEP - 1, strip.last, soffit - STEP)
        reached = band.intersection(strip.run.uncut.union(joints)).area
        return floor.head if reached >= 0.5 * band.area else None

    def _elevations(self, floor: Floor, strips: list[Strip]) -> Iterator[Elevation]:
        fillers: list[tuple[Any, float, float, Run | None]]
        fillers = [(each.plan, each.run.bounds[1], each.run.bounds[3], each.run) for each in strips]
        # The box of a sloping member, like a rafter, would hide whatever a gable beside it lacks.
        frame = [box for element, box in (*floor.columns, *self.sorted.beams) if element.kind != "member"]
        fillers += [(_box_in_plan(box), box.bottom, box.top, None) for box in frame]
        tree = shapely.STRtree([each[0] for each in fillers])
        for strip in strips:
            run = strip.run
            near = [fillers[n] for n in tree.query(strip.plan, "intersects")]
            joints = _joints(strip, [each[:3] for each in near if each[3] is None or not each[3].is_parallel(run)])
            if run.bounds[3] - floor.level < LEAST_WALL:
                text = f"simplified: {run.body.volume / 1e9:.2f} m³ of it rise as a kerb over the floor of '{floor.name}'; add their weight"
                self.findings.say(run.elements[0], text, doubts=run.body.volume > 0.05e9)
                continue
            bottom = run.bounds[1]
            is_sunk = bottom < floor.level - 50 and (
                floor is self.sorted.floors[0] or not self._is_carried(floor, strip)
            )
            # A wall may be drawn from the top of the screed, and an opening only starts there.
            built = min(max(strip.highest_foot(floor.level + LEAST_WALL), floor.level), floor.level + LEAST_WALL)
            setting = Setting(bottom if is_sunk else floor.level, built, self._cap(floor, strip, joints), joints)
            try:
                yield elevation_of(strip, setting)
            except LeftOut as why:
                text = f"left out of '{floor.name}' at {where(strip.point((strip.first + strip.last) / 2))}, with its weight: {why.reason}"
                self.findings.say(run.elements[0], text, doubts=why.is_masonry)

    def _is_carried(self, floor: Floor, strip: Strip) -> bool:
        """Whether any storey lies under all of it."""
        lower = self.sorted.floors[: self.sorted.floors.index(floor)]
        under = [each.plan for storey in lower for each in storey.runs if each.plan.distance(strip.plan) < 1]
        under += [each.shape for storey in lower for each in storey.plates]
        return bool(strip.plan.intersection(shapely.union_all(under)).area > 0.3 * strip.plan.area)

    def _wall(self, elevation: Elevation, floor: Floor) -> Table:
        strip, run = elevation.strip, elevation.strip.run
        element, remarks = run.elements[0], [*run.remarks, *elevation.remarks]
        table: Table = {
            "id": floor.id(element.name),
            "from": spot(strip.point(strip.start)),
            "to": spot(strip.point(strip.end)),
        }
        table |= {"thickness": millimetres(strip.thickness), "masonry": self.material(run.material)}
        height = elevation.top - elevation.setting.foot
        if metres(height) != metres(floor.head - floor.level) or elevation.slopes:
            table["height"] = metres(height)
        if run.outer:
            table["outer_leaf"] = {
                "masonry": self.material(run.outer.material),
                "thickness": millimetres(run.outer.thickness),
            }
        is_marked = element.loadbearing is False and self.trusts_marks and strip.thickness <= _THICKEST_PARTITION
        is_under_slab = any(each.shape.intersection(strip.plan).area > 1e4 for each in floor.plates)
        falls_short = elevation.setting.cap is None and is_under_slab and height >= floor.head - floor.level - STEP
        if (is_marked and not run.outer) or falls_short:
            table["loadbearing"] = False
        is_open_above = floor is self.sorted.floors[-1] and not floor.plates and not self.roofed.intersects(strip.plan)
        if is_open_above and len(self.sorted.floors) > 1 and height < 1500 and not elevation.slopes:
            table["head"] = {"support": "free"}
            remarks.append(Remark("nothing lies on it, so it is taken as a parapet"))
        if solid_nature(run.material) == "concrete":
            table["designed_elsewhere"] = True
        table["global_id"] = element.global_id
        table |= {key: value for key, value in elevation_keys(elevation).items() if value}
        for remark in dict.fromkeys(remarks):
            self.findings.say(
                element, f"simplified: {remark.text}", doubts=remark.doubts, name=f"{floor.name}/{table['id']}"
            )
        self.sources.append((table, run.elements))
        return table

    def _column(self, element: Element, box: Box, floor: Floor) -> Table:
        table: Table = {"id": floor.id(element.name), **column_keys(element, box, floor, self.findings)}
        table |= {"masonry": self.material(material_of(element)), "global_id": element.global_id}
        self.sources.append((table, (element,)))
        return table

    def _joists(self, floor: Floor) -> list[tuple[Element, Box]]:
        """Many light beams under or in a timber floor are its joists."""
        timber = shapely.union_all([each.shape for each in floor.plates if each.kind == "joists"])
        found = [
            (beam, box)
            for beam, box in self.sorted.beams
            if abs(box.top - floor.head) <= NEAR and box.width <= 160 and nature(material_of(beam)) != "concrete"
            if timber.intersects(_box_in_plan(box).centroid)
        ]
        return found if len(found) >= 4 else []

    def _beams(self, floor: Floor, supports: list[Support], joists: list[tuple[Element, Box]]) -> Iterator[Table]:
        for beam, box in self.sorted.beams:
            is_under_slab = any(each.shape.intersects(_box_in_plan(box)) for each in floor.plates)
            if is_under_slab and (beam, box) not in joists and (keys := beam_keys(box, floor, supports)):
                table = {"id": floor.id(beam.name), **keys, "global_id": beam.global_id}
                table |= beam_weight(beam, box, floor)
                if beam.kind == "member":
                    text = "taken to carry the slab, though it is not modelled as a beam; check that"
                    self.findings.say(beam, text, doubts=True)
                self.sources.append((table, (beam,)))
                yield table

    def _roofs(self) -> list[Roof]:
        kept, heads = set(map(id, self.tables)), []
        for own, above in zip(self.heads, [*self.heads[1:], []], strict=False):
            covered = shapely.union_all([strip.plan for _, strip in above])
            heads += [
                h
                for h, strip in own
                if id(h.table) in kept and strip.plan.intersection(covered).area < strip.plan.area / 2
            ]
        # The box of a rafter is as high as the slope rises.
        level_beams = [(beam, box) for beam, box in self.sorted.beams if box.top - box.bottom < box.length / 4]
        beams = [Head(beam.name[:120], {}, *box.ends, box.top) for beam, box in level_beams]
        return roofs_of(self.sorted.sloping, heads, beams, self.storeys, self.findings)


def _joints(strip: Strip, others: list[tuple[Any, float, float]]) -> Any:
    """In its elevation, the mitres at its ends, and where cross walls, columns and beams take the place of its masonry."""
    run = strip.run
    _, bottom, _, top = run.bounds
    leaf = footprint(strip.point((strip.first + strip.last) / 2), run.along, strip.last - strip.first, strip.thickness)
    zones = []
    for shape, low, high in others:
        for part in polygons(shape.intersection(leaf).buffer(-2, join_style="mitre")):
            places = run.local(corners(part)).real
            zones.append(shapely.box(places.min() - 4, low - 2, places.max() + 4, high + 2))
    # A door beside a cross wall that is drawn into this one is a door all the same.
    cut = run.uncut.difference(run.body.outline)
    zones = [each.difference(cut) if each.bounds[3] - each.bounds[1] > 1000 else each for each in zones]
    return (
        shapely.union_all(zones)
        .intersection(shapely.box(strip.first, bottom - 1, strip.last, top + 2 * NEAR))
        .buffer(0)
    )


def _support(name: str, strip: Strip) -> Support:
    centre = (strip.low + strip.high) / 2
    faces = min(strip.run.faces[0], strip.low) - centre, max(strip.run.faces[1], strip.high) - centre
    return Support(name, strip.point(strip.start), strip.point(strip.end), strip.thickness, faces)


def _head(floor: Floor, table: Table, elevation: Elevation) -> Head:
    strip = elevation.strip
    return Head(f"{floor.name}/{table['id']}", table, strip.point(strip.start), strip.point(strip.end), elevation.top)
