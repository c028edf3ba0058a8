// Between the form and an input. The server does all the checking, so what is not a number is sent as typed.
// form.html says how the form's parts are marked. Nothing here knows one problem from another.

import { byId, copyOf } from "./dom.js";

export const form = byId("input");

/** Each problem by its name, with the template of its form. */
export const PROBLEMS = new Map(
  [...document.querySelectorAll("[data-problem]")].map((template) => {
    const facts = JSON.parse(template.dataset.problem);
    return [facts.name, { ...facts, template }];
  }),
);

/** The problem whose form is shown. */
export let problem;

export const PART = "[data-shape]";
const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const isSequence = (part) => ["list", "point"].includes(part.dataset.shape);
export const partsOf = (part) =>
  [...part.querySelectorAll(PART)].filter((each) => each.parentElement.closest(PART) === part);
export const partAt = (part, step) =>
  partsOf(part).find((each, index) => step === (isSequence(part) ? index : each.dataset.key));
export const controlOf = (part) => part.querySelector(":scope > :is(input, select)");

/** The part at a path such as ["layers", 0, "phi"], or else the nearest one around it. */
export function locate([step, ...rest], part = form.firstElementChild) {
  const inner = partAt(part, step);
  return inner && !inner.hidden ? locate(rest, inner) : part;
}

/** Takes a decimal comma, except in the likes of 1,250, which could mean two things. */
export function toNumber(text) {
  const plain = text.replace("−", "-");
  const dotted = /^[+-]?[1-9]\d{0,2},\d{3}$/.test(plain) ? plain : plain.replace(",", ".");
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(dotted) ? Number(dotted) : NaN;
  return Number.isFinite(value) ? value : text;
}

function touched(part) {
  const control = controlOf(part);
  if (control) return control.value.trim() !== (control.dataset.default ?? "");
  return partsOf(part).some((inner) => part.dataset.shape === "list" || touched(inner));
}

export function read(part) {
  const { shape } = part.dataset;
  if (isSequence(part)) return partsOf(part).map(read);
  if (shape === "group") {
    const given = partsOf(part).filter((inner) => "always" in inner.dataset || touched(inner));
    return Object.fromEntries(given.map((inner) => [inner.dataset.key, read(inner)]));
  }
  const control = controlOf(part);
  const text = control.value.trim();
  if (text === "") return null;
  return shape === "number" ? toNumber(text) : "json" in control.dataset ? JSON.parse(text) : text;
}

export const readForm = () => read(form.firstElementChild);

/** Show `value` in a part. `where` names the part in a complaint. */
function fill(part, value, where) {
  const control = controlOf(part);
  if (control) {
    control.value = value;
    if (typeof value === "object" || control.selectedIndex === -1) {
      throw new Error(`${where} cannot be ${JSON.stringify(value)}.`);
    }
    if (touched(part)) reveal(part);
  } else if (part.dataset.shape === "list") {
    if (!Array.isArray(value)) throw new Error(`${where} is not a list.`);
    const templates = [...part.querySelectorAll(":scope > template")];
    value.forEach((entry, index) => {
      const title = `${templates[0].content.firstElementChild.dataset.title} ${index + 1}`;
      const template = templates.find(({ dataset }) => !dataset.type || dataset.type === entry?.type);
      if (!template) throw new Error(`${title} is of no known type.`);
      const inner = addRow(template).querySelector(PART);
      if (entry !== null || !controlOf(inner)) fill(inner, entry, title);
    });
  } else {
    const point = isSequence(part);
    if (!(point ? Array.isArray(value) : isObject(value))) {
      throw new Error(`${where} is not ${point ? "a list of coordinates" : "a set of keys and values"}.`);
    }
    for (const [step, item] of point ? value.entries() : Object.entries(value)) {
      const inner = partAt(part, step);
      if (!inner) throw new Error(`${where} has ${point ? "too many coordinates" : `an unknown key, “${step}”`}.`);
      if (item !== null) fill(inner, item, `${where}, ${inner.dataset.key}`);
    }
  }
}

/** Show a problem's form with an input in it. Throws rather than leave out any part of the input. */
export function fillForm(chosen, input) {
  problem = chosen;
  form.replaceChildren(copyOf(problem.template));
  fill(form.firstElementChild, input, `The ${problem.noun}`);
  label();
}

export function reveal(part) {
  for (let fold = part.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
}

export function addRow(template) {
  return template.parentElement.querySelector(":scope > .rows").appendChild(copyOf(template));
}

/** Where a choice decides a group's keys, show those that apply, with their defaults. What was typed stays in view. */
function showOffered(whole) {
  for (const [name, { choice, defaults }] of Object.entries(problem.offers)) {
    const offered = defaults[read(partAt(whole, choice))] ?? {};
    const parts = partsOf(partAt(whole, name));
    for (const part of parts) {
      const value = offered[part.dataset.key];
      part.hidden = value === undefined && !touched(part) && controlOf(part) !== document.activeElement;
      controlOf(part).placeholder = value === undefined ? "" : Number(value.toPrecision(3));
    }
    const group = partAt(whole, name);
    (group.closest("details") ?? group).hidden = parts.every((part) => part.hidden);
  }
}

/** Number the rows, name each control by its key, and show the chosen units. */
export function label(part = form.firstElementChild, name = "") {
  controlOf(part)?.setAttribute("name", name);
  partsOf(part).forEach((inner, index, all) => {
    label(inner, isSequence(part) ? `${name}[${index}]` : `${name && `${name}.`}${inner.dataset.key}`);
    if (part.dataset.shape !== "list") return;
    const row = inner.parentElement;
    const title = `${row.dataset.title} ${index + 1}`;
    row.firstElementChild.textContent = row.dataset.kind ? `${title}: ${row.dataset.kind}` : title;
    row.lastElementChild.setAttribute("aria-label", `Remove ${title.toLowerCase()}`);
    const needed = all.length === 1 ? part.dataset.reaches : index === 0 && "anchored" in part.dataset;
    row.lastElementChild.hidden = Boolean(needed);
    if (!part.dataset.reaches) return;
    const [key] = part.dataset.reaches.split(" ");
    controlOf(partAt(inner, key)).placeholder = index === all.length - 1 ? "runs on" : "";
  });
  if (name) return;
  form.dataset.units = read(locate(["units"]));
  showOffered(part);
  for (const fold of form.querySelectorAll("details")) {
    fold.classList.toggle("used", [...fold.querySelectorAll(PART)].some(touched));
  }
}

export function focusOn(part) {
  reveal(part);
  part.querySelector(".field:not([hidden]) > :is(input, select), .add")?.focus();
}
