// Makes every single edit of one example, each from the example itself, and lists how each one fared.
async ({ index, typical }) => {
  const { fillForm, form, problem } = await import("/web/form.js");
  const status = document.getElementById("status");
  const reset = () => fillForm(problem, problem.examples[index]);
  const control = (name) => form.querySelector(`[name="${name}"]`);
  const type = (name, value) => () => {
    control(name).value = value;
    control(name).dispatchEvent(new Event("input", { bubbles: true }));
  };
  const buttons = () => [...form.querySelectorAll("button:not([hidden])")];

  reset();
  const edits = buttons().map((each, at) => [each.ariaLabel ?? each.textContent, () => buttons()[at].click()]);
  for (const { name, value, options, ariaRequired } of form.querySelectorAll(".field:not([hidden]) > select")) {
    const others = [...options].map((option) => option.value).filter((other) => other || !ariaRequired);
    edits.push(...others.filter((other) => other !== value).map((other) => [`${name} = ${other}`, type(name, other)]));
  }
  // The keys that a choice offers are all alike, so the first stands for them, with its default typed in.
  const offered = (name) => Object.keys(problem.offers).find((group) => name.startsWith(`${group}.`));
  for (const group of Object.keys(problem.offers)) {
    const first = form.querySelector(`.number:not([hidden]) > [name^="${group}."]`);
    if (first) edits.push([`${first.name} = ${first.placeholder}`, type(first.name, first.placeholder)]);
  }
  for (const { name, value, placeholder, parentElement } of form.querySelectorAll(".number > input")) {
    if (offered(name)) continue;
    const scale = (form.dataset.units === "US" && Number(parentElement.dataset.factor)) || 1;
    const key = name.replace(/\[\d+\]/, "");
    const usual = (typical[key] ?? typical[key.replace(/^\w+\./, "")]) / scale;
    const texts = value === "" ? [usual] : Number(value) ? [value * 0.85, value * 1.15] : [];
    if (value !== "" && (placeholder || name.endsWith("water.depth"))) texts.push("");
    edits.push(...texts.map((text) => [`${name} = ${text}`, type(name, text)]));
  }

  // The pause after typing is skipped, and the longer rest before slow work is not.
  const wait = window.setTimeout;
  window.setTimeout = (action, delay) => wait(action, delay <= 200 ? 0 : delay);
  const outcomes = [];
  for (const [edit, make] of edits) {
    reset();
    make();
    await new Promise((resolve) => {
      const watcher = new MutationObserver(() => status.ariaBusy === "false" && resolve(watcher.disconnect()));
      watcher.observe(status, { attributes: true });
    });
    const texts = (selector) => [...document.querySelectorAll(selector)].map((each) => each.textContent);
    outcomes.push({
      edit,
      status: status.textContent,
      refused: status.className !== "",
      problems: texts("main .problem"),
      notes: texts(".adjustment"),
      warnings: texts(".warning"),
    });
  }
  window.setTimeout = wait;
  return outcomes;
}
