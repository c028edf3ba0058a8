// What the form does for its user: it fills new rows, and converts numbers when the units change.

import { PART, addRow, controlOf, focusOn, form, label, partAt, partsOf, problem, read, toNumber } from "./form.js";

const rounded = (value, figures) => String(Number(value.toPrecision(figures)));
const numberIn = (part) => (part && typeof read(part) === "number" ? read(part) : 0);
const systemIn = () => form.dataset.units;

/** A row's part for a key of its declared starts. The key is empty if the row is one number. */
const cell = (row, key) =>
  row && key ? partsOf(row).find((part) => part.dataset.key === key) : row;

/** The number that a list refers to by its key. It stands beside the list, or else in another group. */
const referred = (list, key) =>
  numberIn(partAt(list.parentElement.closest(PART), key) ?? form.querySelector(`[data-key="${key}"]`));

function fillFromStarts(list, row, before, type) {
  for (const [key, start] of Object.entries(problem.starts[type || list.dataset.key] ?? {})) {
    const last = numberIn(cell(before, key));
    let value = start[systemIn()];
    if (start.step) value = before ? last + value : 0;
    if (start.toward) value = last + start.share * (referred(list, start.toward) - last);
    controlOf(cell(row, key)).value = rounded(value, start.toward ? 3 : 12);
  }
}

/** The row before ran on. The new one takes its numbers and runs on in its place, from half way. */
function continueFrom(list, row, earlier) {
  const [key, target] = list.dataset.reaches.split(" ");
  const before = earlier.at(-1);
  partsOf(row).forEach((part, index) => {
    const copied = part.dataset.shape === "number" && part.dataset.key !== key;
    if (copied) controlOf(part).value = controlOf(partsOf(before)[index]).value;
  });
  const whole = referred(list, target);
  const rest = earlier.reduce((left, each) => left - numberIn(cell(each, key)), whole);
  if (read(cell(before, key)) === null) controlOf(cell(before, key)).value = rounded((rest > 0 ? rest : whole) / 2, 3);
}

function add(template) {
  const list = template.parentElement;
  const earlier = partsOf(list);
  const row = addRow(template).querySelector(PART);
  if (list.dataset.reaches && earlier.length) continueFrom(list, row, earlier);
  else fillFromStarts(list, row, earlier.at(-1), template.dataset.type);
  focusOn(row.parentElement);
  document.activeElement.select?.();
}

/** The digits behind each converted number, so that going back gives them again, even in a form that Undo rebuilt. */
const originals = new Map();

/** Converts every number to the other system. Returns a function that puts the numbers back as they were typed. */
function convert(system) {
  const changed = [];
  for (const part of form.querySelectorAll('[data-factor]:not([data-factor=""])')) {
    const control = controlOf(part);
    const before = control.value;
    const value = toNumber(before.trim());
    if (typeof value !== "number") continue;
    const power = system === "SI" ? 1 : -1;
    const key = (way, number) => `${part.dataset.factor} ${way} ${number}`;
    control.value = originals.get(key(power, value)) ?? rounded(value * Number(part.dataset.factor) ** power, 5);
    originals.set(key(-power, toNumber(control.value.trim())), before);
    changed.push([control, before]);
  }
  return () => {
    for (const [control, before] of changed) control.value = before;
  };
}

/** Whether the field with the cursor holds only the start of a number, such as "-" or "1e". */
export function halfTyped() {
  const control = document.activeElement;
  return Boolean(control?.matches("#input .number > input")) && /^([+−-]?[.,]|[+−-]|.*\de[+−-]?)$/i.test(control.value);
}

/** Calls `action` after each edit, with `typed` if more may follow at once, and `unconvert` if the units changed. */
export function onEdit(action) {
  form.addEventListener("input", ({ target }) => {
    const unconvert = target.name === "units" && target.value !== systemIn() ? convert(target.value) : undefined;
    label();
    action({ typed: target.matches("input"), unconvert });
  });
  form.addEventListener("click", (event) => {
    const button = event.target.closest(".add, .remove");
    if (!button) return;
    if (button.matches(".add")) {
      add(button.previousElementSibling);
    } else {
      button.closest(PART).querySelector(":scope > .add").focus();
      button.parentElement.remove();
    }
    label();
    action({});
  });
}
