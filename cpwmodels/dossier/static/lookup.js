// Look up a typed geometry in the page's surveys. It interpolates stored errors: no physics here.
"use strict";
const survey = JSON.parse(document.getElementById("survey").textContent);
const form = document.getElementById("geometry");
const answer = document.getElementById("answer");
const DEFAULTS = { height: Infinity, ground: Infinity, thickness: 0 };
const SLACK = 1e-3; // The stored axes have four figures.

class Hint extends Error {}

function readField(input) {
  if (input.type === "checkbox") return Number(input.checked);
  const text = input.value.trim().toLowerCase().replace(/[µμ]/, "u").replace(",", ".");
  if (!text && input.name in DEFAULTS) return DEFAULTS[input.name];
  if (!text) throw new Hint(`Type the ${input.name === "er" ? "εr" : input.name} to see each formula's error.`);
  const match = /^(\d*\.?\d+(?:e[-+]?\d+)?)\.?\s*([a-z]*)$/.exec(text);
  const units = input.name === "er" ? { "": 1 } : survey.units[input.name === "thickness" ? "thickness" : "length"];
  if (match && input.name === "thickness" && Number(match[1]) === 0) return 0;
  if (!match || !Object.hasOwn(units, match[2]) || Number(match[1]) === 0) {
    const unit = input.name === "er" ? "" : ` with a unit (${Object.keys(units).join(", ")})`;
    throw new Hint(`The ${input.name} must be a positive number${unit}.`);
  }
  return match[1] * units[match[2]];
}

function measure(inputs, parameter) {
  const lengths = {
    ...inputs,
    D: inputs.strip + 2 * inputs.slot,
    smallest: Math.min(inputs.strip, inputs.slot, inputs.spacing ?? Infinity),
  };
  const [top, bottom] = parameter.split("/");
  return bottom ? lengths[top] / lengths[bottom] : lengths[top];
}

// Where a value lies on an axis: the node below it, and its share of the way to the next.
function locate(axis, value) {
  const nodes = axis.values.map((node) => node ?? Infinity);
  const [first, last] = [nodes[0], nodes.at(-1)];
  // An axis that ends on a very thick substrate stands for every thicker one.
  if (axis.open && value > last) value = last;
  if (!(value >= first * (1 - SLACK) && value <= last * (1 + SLACK))) {
    const range = axis.name === "backed" ? `backed ${first ? "on" : "off"}` : `${axis.name} from ${first} to ${last}`;
    const yours = axis.name === "backed" ? "" : `, and yours is ${Number(value.toPrecision(3))}`;
    throw new Hint(`This lies outside the survey. It covers ${range}${yours}.`.replaceAll("Infinity", "∞"));
  }
  if (nodes.length === 1) return { index: 0, share: 0 };
  const index = Math.max(0, Math.min(nodes.findLastIndex((node) => node <= value), nodes.length - 2));
  const warps = { linear: (v) => v, log: Math.log, contrast: (v) => (v - 1) / (v + 1) };
  const warp = nodes[index + 1] === Infinity ? (v) => -1 / v : warps[axis.scale];
  const share = (warp(value) - warp(nodes[index])) / (warp(nodes[index + 1]) - warp(nodes[index]));
  return { index, share: Math.min(1, Math.max(0, share)) };
}

function interpolate(grid, places, errors, depth = 0, offset = 0) {
  if (depth === places.length) return errors[offset] ?? NaN;
  const { index, share } = places[depth];
  const base = offset * grid.axes[depth].values.length + index;
  const part = (step, weight) => (weight > 1e-6 ? weight * interpolate(grid, places, errors, depth + 1, base + step) : 0);
  return part(0, 1 - share) + part(1, share);
}

// The first survey that varies every input which the reader has set.
function chooseGrid(inputs) {
  const set = Object.keys(inputs).filter((name) => inputs[name] !== (DEFAULTS[name] ?? 0));
  const covers = (grid, name) => name === "slot" || name === "strip" || grid.axes.some((axis) => axis.name.split("/")[0] === name);
  const grid = survey.grids.find((candidate) => set.every((name) => covers(candidate, name)));
  if (!grid) throw new Hint("This lies outside the survey: none varies all of those inputs together.");
  return grid;
}

function markMaps(grid, inputs, places) {
  const axisOf = (name) => grid.axes.find((axis) => axis.name === name);
  const position = (axis, value) => { const { index, share } = locate(axis, value); return index + share; };
  const distances = grid.slices.map((slice) =>
    Object.entries(slice).reduce((sum, [name, value]) => {
      const { index, share } = places[grid.axes.indexOf(axisOf(name))];
      return sum + (name === "backed" ? 100 : 1) * (position(axisOf(name), value ?? Infinity) - index - share) ** 2;
    }, 0));
  const across = (name) => {
    const { scale, values } = axisOf(name);
    const warp = scale === "linear" ? (v) => v : Math.log;
    return Math.min(1, (warp(measure(inputs, name)) - warp(values[0])) / (warp(values.at(-1)) - warp(values[0])));
  };
  const { left, bottom, width, height } = survey.frame;
  const nearest = distances.indexOf(Math.min(...distances));
  for (const map of document.querySelectorAll(`.map[data-grid="${grid.name}"][data-slice="${nearest}"]`)) {
    const marker = map.appendChild(document.createElement("span"));
    marker.className = grid.y ? "marker" : "marker curve";
    marker.style.left = `${100 * (left + width * across(grid.x))}%`;
    marker.style.top = `${100 * (1 - bottom - height * (grid.y ? across(grid.y) : 1))}%`;
    if (!grid.y) marker.style.height = `${100 * height}%`;
  }
}

function errorTable(grid, places) {
  const quantities = [...new Set(grid.maps.map((map) => map.quantity))];
  const table = document.createElement("table");
  table.createCaption().textContent = `Errors interpolated in the survey “${grid.title}”, and marked on its nearest map below`;
  const header = table.createTHead().insertRow();
  for (const text of ["model", ...quantities]) header.appendChild(document.createElement("th")).textContent = text;
  const body = table.createTBody();
  for (const model of new Set(grid.maps.map((map) => map.model))) {
    const row = body.insertRow();
    row.insertCell().textContent = model;
    for (const quantity of quantities) {
      const map = grid.maps.find((m) => m.model === model && m.quantity === quantity);
      const error = map ? 100 * interpolate(grid, places, map.errors) : NaN;
      const size = Math.abs(error).toFixed(Math.abs(error) < 9.95 ? 1 : 0);
      row.insertCell().textContent = Number.isNaN(error) ? "no answer" : `${error < 0 ? "−" : "+"}${size}%`;
    }
  }
  return table;
}

function update() {
  document.querySelectorAll(".marker").forEach((marker) => marker.remove());
  try {
    const inputs = Object.fromEntries([...form.elements].map((input) => [input.name, readField(input)]));
    const grid = chooseGrid(inputs);
    const places = grid.axes.map((axis) => locate(axis, measure(inputs, axis.name)));
    answer.replaceChildren(errorTable(grid, places));
    markMaps(grid, inputs, places);
  } catch (error) {
    if (!(error instanceof Hint)) throw error;
    answer.replaceChildren(Object.assign(document.createElement("p"), { textContent: error.message }));
  }
}

form.addEventListener("input", update);
form.addEventListener("submit", (event) => event.preventDefault());
update();
