// One form for all that an architect's model cannot say: the code, the wind, the masonry, the slabs and the roof.
import { applies, inWords } from "./choices.js";
import { notify, telling } from "./dialogs.js";
import { buttons, byId, el, singleClick, smallButton } from "./dom.js";
import { errorSlot, field, idOf, quantity } from "./fields.js";
import { entry, group, table } from "./form.js";
import { effective, sourceOf } from "./inheritance.js";
import { inPlaceOf, known, labelAt, partName, schemaAt } from "./schema.js";
import { inWordsOfPage, request } from "./server.js";
import { edit, idAt, listAt, namesAt, pathsIn, put, store, valueAt } from "./store.js";
import { say } from "./words.js";

const SLAB_KEYS = ["kind", "spans", "thickness", "bearing", "E", "unit_weight"];
const lacks = (path, ...keys) => keys.some((key) => effective([...path, key]) === undefined);
const partsOf = (kind) => pathsIn(["storey"]).flatMap((storey) => pathsIn([...storey, kind]));
const box = (title, ...content) => el("fieldset", {}, el("legend", {}, title), content);

const isConcrete = (slab) => known.schema["x-monolithic"].includes(valueAt([...slab, "kind"]) ?? "concrete");
const isSlabLacking = (slab) => lacks(slab, "spans", "load") || (isConcrete(slab) && lacks(slab, "thickness", "E"));

// The walls of a top storey that has no slab, and no load on any of them.
function wallsUnderBareRoof() {
  const top = listAt(["storey"]).length - 1;
  const walls = pathsIn(sourceOf(top, "wall"));
  const isBare = ["slab", "roof"].every((key) => !listAt(sourceOf(top, key)).length) && walls.every((wall) => lacks(wall, "load"));
  return isBare ? walls : [];
}

// The tables that lack something now.
export function gaps() {
  return {
    masonry: namesAt(["masonry"]).map((name) => ["masonry", name]).filter((path) => lacks(path, "unit", "unit_weight")),
    storeys: pathsIn(["storey"]).filter((path) => lacks(path, "height")),
    slabs: partsOf("slab").filter(isSlabLacking),
    roof: wallsUnderBareRoof(),
    roofs: partsOf("roof").filter((path) => lacks(path, "load")),
    findings: pathsIn(["finding"]).filter((path) => valueAt([...path, "status"]) !== "note"),
  };
}

export const isImported = () => ["wall", "slab", "column"].flatMap(partsOf).some((path) => valueAt([...path, "global_id"]) !== undefined);

// A field for the load of one action, which adds it to the list or takes it out.
function loadField(owner, action, key, text) {
  const list = [...owner, "load"];
  const find = () => pathsIn(list).find((path) => valueAt([...path, "action"]) === action && valueAt([...path, key]) !== undefined);
  const save = (typed) => {
    const path = find() ?? [...list, listAt(list).length];
    put(path, typed ? { ...valueAt(path), action, [key]: typed } : undefined);
  };
  const at = [...list, action];
  const usual = schemaAt([...list, 0, key])["x-unit"];
  return field(at, text, null, quantity(at, find() && valueAt([...find(), key]), save, { usual }));
}

// For a value without which the input is valid, and yet no wall could be verified.
function needed(rows) {
  const row = rows.at(-1);
  row.classList.add("needed");
  row.querySelector("input").placeholder = say("needed");
  return row;
}

function slabBox(path, others) {
  const isTop = path[1] === listAt(["storey"]).length - 1;
  const actions = ["permanent", "imposed-a", ...(isTop ? ["snow"] : [])];
  const copy = () => edit(() => {
    for (const other of others) {
      for (const key of ["E", "unit_weight", "load"].filter((each) => lacks(other, each))) put([...other, key], structuredClone(valueAt([...path, key])));
    }
  });
  return box(inPlaceOf(path),
    SLAB_KEYS.map((key) => (isConcrete(path) && ["thickness", "E"].includes(key) ? needed(entry([...path, key])) : entry([...path, key]))),
    actions.map((action) => loadField(path, action, "area", `${say("Load")}: ${inWords(action)}`)),
    el("small", {}, say("Without a unit weight, the permanent load must include the slab's own weight.")),
    errorSlot([...path, "load"]),
    others.length > 0 && smallButton(say("Use for the slabs below that lack it"), copy, { id: `${idOf(path)}=` }));
}

function roofBox(walls) {
  const fields = (wall) => ["permanent", "snow"].map((action) => loadField(wall, action, "line", `${partName(wall)}: ${inWords(action)}`));
  const storey = idAt(["storey", listAt(["storey"]).length - 1]);
  return box(say("Roof"), el("small", {}, say("No slab lies on '{}'. Give the roof as loads on the walls that carry it.", storey)), walls.map(fields));
}

function drawnRoofBox(path) {
  return box(inPlaceOf(path), entry([...path, "kind"]),
    ["permanent", "snow"].map((action) => loadField(path, action, "area", `${say("Load")}: ${inWords(action)}`)),
    el("small", {}, say("Its own weight is per area of its slope. Without snow of its own, it has that of the site.")),
    errorSlot([...path, "load"]));
}

async function loadRoofs() {
  const before = JSON.stringify(store.project);
  const project = await request("/page/roofs", { project: store.project, roofs: store.roofs });
  // An edit that was made meanwhile must not be lost.
  if (before !== JSON.stringify(store.project)) return loadRoofs();
  edit(() => (store.project = project));
  return notify(say("The loads are on the walls."));
}

// A roof that the plan cannot hold needs only its loads per area, since the import has found the walls that carry it.
function pitchedRoofs() {
  const roofField = (roof, place, action) => {
    const at = ["roofs", place, action];
    const save = (typed) => (roof.loads[action] = typed);
    return field(at, `${say("Load")}: ${inWords(action)}`, null, quantity(at, roof.loads[action], save, { usual: "kN/m2" }));
  };
  return box(say("Roof"),
    store.roofs.map((roof, place) => [el("h3", {}, roof.name), ["permanent", "snow"].map((action) => roofField(roof, place, action))]),
    el("small", {}, say("Its own weight is per area of its slope, and snow per area in plan. Give any uplift on the walls.")),
    buttons(smallButton(say("Put the roof's loads on its walls"), telling(loadRoofs), { id: "load-roofs" })));
}

// One that was dealt with stays in the report, as a note.
function findingBox(path) {
  const text = el("span", {}, String(valueAt([...path, "text"])));
  inWordsOfPage(text.textContent).then((said) => (text.textContent = said));
  const dealtWith = smallButton(say("I have dealt with it"), singleClick(() => edit(() => put([...path, "status"], "note"))));
  return el("div", { class: "shared" }, text, " ", dealtWith);
}

// The tables stay on the form once they are filled in, until the user leaves it.
let asked = null;

export function missingForm(isEntered) {
  if (isEntered || asked?.opening !== store.opening) asked = { ...gaps(), opening: store.opening };
  const [masonry, storeys, slabs, roof, roofs] = [asked.masonry, asked.storeys, asked.slabs, asked.roof, asked.roofs].map((paths) => paths.filter(valueAt));
  const site = ["altitude", "wind_zone", "site"].filter((key) => schemaAt(["building", key]) && applies(key));
  const [wind, snow] = [["building", "wind"], ["building", "snow"]];
  const { findings } = gaps();
  return [
    group(["code"], labelAt(["code"]), false),
    box(labelAt(["building"]), site.map((key) => entry(["building", key])), [wind, snow].map((path) => group(path, labelAt(path), true))),
    masonry.map((path) => box(inPlaceOf(path), table(path))),
    storeys.map((path) => box(inPlaceOf(path), entry([...path, "height"]))),
    slabs.map((path, place) => slabBox(path, slabs.slice(place + 1))),
    roofs.map(drawnRoofBox),
    store.roofs.length > 0 ? pitchedRoofs() : roof.length > 0 && roofBox(roof),
    findings.length > 0 && [el("h3", {}, say("Findings that stop a pass")), findings.map(findingBox)],
  ];
}

// A pack may ask for a key that the form has not foreseen. Its field is added at the foot.
export function askFor(problems) {
  for (const { path } of problems) {
    const isKey = typeof path.at(-1) === "string" && schemaAt(path) && !schemaAt(path).properties && path.length > 1;
    if (isKey && !byId(`${idOf(path)}!`)) byId("form-tail").append(box(inPlaceOf(path.slice(0, -1)), entry(path)));
  }
}
