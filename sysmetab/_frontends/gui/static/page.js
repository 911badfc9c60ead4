// Sends what the user does to the server, and shows the page that comes back.

import { enableCells } from "./cells.js";
import { enableDragging } from "./map.js";
import { morph } from "./morph.js";

const POLL_MILLISECONDS = 150;
const PAUSE_MILLISECONDS = 400;

let queue = Promise.resolve();
let waiting = 0;
let isPolling = false;

const byId = (id) => document.getElementById(id);
const parsed = (html) => new DOMParser().parseFromString(html, "text/html");

async function fetched(address, options) {
  const response = await fetch(address, options).catch(() => {
    throw new Error("sysmetab has stopped. Start it again, and open the address that it prints.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response.text();
}

function complain(text) {
  const line = Object.assign(document.createElement("p"), { className: "problem", textContent: text });
  byId("replies").replaceChildren(line);
}

// Actions go one after the other. Only the last page is shown, as earlier ones lack later edits,
// but with the replies of all. Gives whether the action was carried out.
const replies = [];
function send(action) {
  waiting += 1;
  document.body.setAttribute("aria-busy", "true");
  queue = queue.then(async () => {
    try {
      const page = parsed(await fetched(location.href, { method: "POST", body: JSON.stringify(action) }));
      const isDone = !page.querySelector("#replies .problem");
      replies.push(...page.getElementById("replies").children);
      if (waiting === 1) show(page);
      return isDone;
    } catch (error) {
      complain(error.message);
      return false;
    } finally {
      waiting -= 1;
      if (!waiting) document.body.removeAttribute("aria-busy");
    }
  });
  return queue;
}

function show(page) {
  page.getElementById("replies").replaceChildren(...replies.splice(0));
  document.title = page.title;
  morph(document.body, page.body);
  followRun();
}

async function followRun() {
  if (isPolling || !document.querySelector("[data-running]")) return;
  isPolling = true;
  for (let html; (html = await fetched("trace").catch(() => "")); ) {
    if (document.querySelector("[data-running]")) morph(byId("trace"), parsed(html).getElementById("trace"));
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
  }
  isPolling = false;
  send({ action: "show" });
}

function view(address) {
  history.pushState(null, "", address);
  send({ action: "show" });
}

function editOf(control) {
  const text = control.type === "checkbox" && !control.checked ? "" : control.value;
  delete control.dataset.typed;
  return { do: control.dataset.do, target: control.dataset.target, fields: { [control.name]: text } };
}

const edit = (...edits) => send({ action: "edit", edits });

const run = (kind, fields = {}) => send({ action: "run", kind, fields });
const save = () => send({ action: "save", name: byId("name")?.value });

async function submit(form) {
  const controls = Array.from(form.querySelectorAll("input, select, textarea"));
  if (!controls.every((control) => control.reportValidity())) return;
  const fields = Object.fromEntries(controls.map((control) => [control.name, control.value]));
  if (form.dataset.form === "run") run(form.dataset.target, fields);
  else if (await edit({ do: form.dataset.form, target: form.dataset.target, fields })) {
    for (const control of controls) if (control.matches("input")) control.value = "";
  }
}

// As bytes, since the server knows the encodings that spreadsheets use.
async function encoded(file) {
  const reader = new FileReader();
  await new Promise((resolve) => {
    reader.onloadend = resolve;
    reader.readAsDataURL(file);
  });
  return { name: file.name, base64: (reader.result ?? "").split(",").pop() };
}

async function sendFiles(action, files) {
  document.body.setAttribute("aria-busy", "true");
  return send({ action, files: await Promise.all(Array.from(files, encoded)) });
}

// The reactions are checked whenever the typing pauses.
let checkTimer;
function sendReactions(action) {
  clearTimeout(checkTimer);
  const box = byId("reactions");
  delete box.dataset.typed;
  // An empty study shows its reactions whatever the address says, and is to stay with them.
  history.replaceState(null, "", "?section=network");
  send({ action, text: box.value });
}

function savePicture(button) {
  const svg = new XMLSerializer().serializeToString(button.closest("figure").querySelector("svg"));
  const href = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  Object.assign(document.createElement("a"), { href, download: button.dataset.picture }).click();
}

document.addEventListener("input", ({ target }) => {
  if (target.matches("input[data-do], #reactions")) target.dataset.typed = "";
  if (target.id !== "reactions") return;
  const numbers = target.previousElementSibling;
  for (let n = target.value.split("\n").length - numbers.children.length; n > 0; n -= 1) {
    numbers.append(document.createElement("li"));
  }
  document.querySelector("[data-action=reactions]").disabled = false;
  clearTimeout(checkTimer);
  checkTimer = setTimeout(sendReactions, PAUSE_MILLISECONDS, "check");
});

document.addEventListener("focusout", ({ target }) => {
  if (target.matches("#reactions[data-typed]")) sendReactions("check");
});

document.addEventListener("change", async ({ target }) => {
  if (target.matches("[data-do]")) edit(editOf(target));
  else if (target.matches("[data-view]")) view(target.value);
  else if (target.files?.length) {
    await sendFiles(target.dataset.action, target.files);
    target.value = "";
  }
});

document.addEventListener("click", async (event) => {
  const control = event.target.closest("button, a[data-view], #replies");
  const action = control?.dataset.action;
  if (!control || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  if (control.id === "replies") control.replaceChildren();
  else if (control.matches("a")) view(control.href);
  else if (control.dataset.do) edit({ do: control.dataset.do, target: control.dataset.target, fields: {} });
  else if (control.dataset.picture) savePicture(control);
  else if (!action) submit(control.closest("[data-form]"));
  else if (action === "save") save();
  else if (action === "reactions") sendReactions(action);
  else if (action === "run") {
    if (control.dataset.name !== "fit") view("?section=analyses&analysis=compare");
    run(control.dataset.name);
  } else if (action !== "paste") send({ action, name: control.dataset.name });
  else if (byId("pasted").reportValidity()) {
    const pasted = byId("pasted");
    if (await sendFiles("table", [new File([pasted.value], "pasted table")])) pasted.value = "";
  }
});

// Within text that is being typed, Ctrl-Z stays the browser's own.
document.addEventListener("keydown", (event) => {
  const { target } = event;
  const key = event.key?.toLowerCase();
  const isTyping = target.matches?.("[data-typed], textarea, :is(.text, .number):not([data-do])") && target.value;
  if (key === "enter" && target.matches("[data-form] input")) submit(target.closest("[data-form]"));
  if (!event.ctrlKey && !event.metaKey) return;
  if (key === "s") {
    event.preventDefault();
    target.blur();
    save();
  } else if ((key === "z" || key === "y") && !isTyping) {
    event.preventDefault();
    send({ action: key === "y" || event.shiftKey ? "redo" : "undo" });
  }
});

window.addEventListener("popstate", () => send({ action: "show" }));
enableCells((...fields) => edit(...fields.map(editOf)), complain);
enableDragging(edit);
followRun();
