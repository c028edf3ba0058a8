// Opening a file, and saving the workbook, the input's file, the templates and a schedule's results.

import { call } from "./api.js";
import { present } from "./calculation.js";
import { button, byId, element } from "./dom.js";
import { problem, readForm } from "./form.js";
import { notify } from "./notice.js";

function save(blob, name) {
  const href = URL.createObjectURL(blob);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function fileName(headers) {
  const header = headers.get("Content-Disposition");
  const encoded = header.match(/filename\*=UTF-8''([^;\s]+)$/);
  return encoded ? decodeURIComponent(encoded[1]) : header.match(/filename="?([^"]+)/)[1];
}

/** Like `notify`, for the line at the foot of an area. */
const sayIn = (area) => (kind, ...content) => {
  const outcome = area.querySelector(".outcome");
  outcome.className = `outcome ${kind}`;
  outcome.replaceChildren(...content);
};

/** Fetch a file and save it, and `say` how that went. Resolves to the headers, or to null if refused. */
async function download(say, route, body) {
  say("", "Working…");
  try {
    const answer = await call(route, "blob", { body });
    save(answer.body, fileName(answer.headers));
    say("", `Downloaded ${fileName(answer.headers)}.`);
    return answer.headers;
  } catch (refusal) {
    say("problem", refusal.message);
    return null;
  }
}

let scheduleRunning = false;

async function runSchedule(form) {
  if (scheduleRunning) return;
  const body = new FormData();
  body.append("file", form.elements.file.files[0]);
  const options = ["sheet", "encoding"].map((name) => [name, form.elements[name].value.trim()]);
  const query = new URLSearchParams(options.filter(([, text]) => text));
  scheduleRunning = true;
  const headers = await download(sayIn(form), `schedules?${query}`, body);
  scheduleRunning = false;
  // A browser will not send a chosen file again once it has been edited.
  form.elements.file.value = "";
  if (!headers) return;
  const [good, bad] = ["Good", "Bad"].map((kind) => Number(headers.get(`X-Earthpress-${kind}-Walls`)));
  const done = `Downloaded ${fileName(headers)}: ${good} calculated`;
  sayIn(form)(bad ? "problem" : "", bad ? `${done}, ${bad} refused. summary.xlsx says why.` : `${done}.`);
}

export async function listTemplates() {
  const area = byId("templates");
  const say = sayIn(area);
  try {
    const { body } = await call("templates", "json");
    const items = body.templates.flatMap(({ name, description }) => [
      element("dt", {}, button(name, () => download(say, `templates/${name}`))),
      element("dd", {}, description),
    ]);
    area.querySelector("dl").replaceChildren(...items);
    say("");
  } catch (refusal) {
    say("problem", refusal.message, " ", button("List them again", listTemplates));
  }
}

/** Call `action` with the problem's name and the input of each file that is chosen. */
export function onOpen(action) {
  byId("open").addEventListener("click", () => byId("open-file").click());
  byId("open-file").addEventListener("change", async ({ target }) => {
    const [file] = target.files;
    if (!file) return;
    notify("", "Reading…");
    try {
      const { body } = await call("inputs", "json", { body: file });
      action(body.problem, body.input);
      notify("", `Opened ${file.name}.`);
    } catch (refusal) {
      notify("problem", `${file.name} was not opened. ${refusal.message}`);
    }
    // The same file can then be chosen again, once it has been edited.
    target.value = "";
  });
}

/** A file holds the input that was analysed, so its user is told how that differs from the form. */
function sayDownloaded(name, { adjustments }) {
  const changes = adjustments.filter(({ where }) => where).map(({ where, action }) => `${where}: ${action}.`);
  const risky = adjustments.some(({ safe }) => !safe);
  const differs = changes.length ? ` It holds the input as it was analysed. ${changes.join(" ")}` : "";
  notify(risky ? "problem" : "", `Downloaded ${name}.${differs}${risky ? " So it may be on the unsafe side." : ""}`);
}

async function downloadWorkbook() {
  const [{ noun, plural }, typed] = [problem, readForm()];
  const { draft, refusal } = await present();
  if (refusal) {
    const faulty = `The ${noun} has problems, which are marked in the form.`;
    return notify("problem", `No workbook. ${refusal.problems.length ? faulty : refusal.message}`);
  }
  const headers = await download(notify, `${plural}/draft/workbook`, JSON.stringify(typed));
  if (headers) sayDownloaded(fileName(headers), draft);
}

/** An input that has no answer is saved as it was typed, so that no work is lost. */
async function downloadInput() {
  const [name, typed] = [`${problem.name}.json`, readForm()];
  const { draft = { input: typed, adjustments: [] } } = await present();
  save(new Blob([`${JSON.stringify(draft.input, null, 2)}\n`], { type: "application/json" }), name);
  sayDownloaded(name, draft);
}

export function offerDownloads() {
  byId("workbook").addEventListener("click", downloadWorkbook);
  byId("input-file").addEventListener("click", downloadInput);
  byId("schedule").addEventListener("submit", (event) => {
    event.preventDefault();
    runSchedule(event.target);
  });
}
