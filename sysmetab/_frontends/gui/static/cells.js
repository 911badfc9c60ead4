// Lets the fields of a table be used like the cells of a spreadsheet: with keys, and by pasting.

const CELL = "input[data-do]:not([type=checkbox])";

// The nearest field of the same column, a step of 1 down or -1 up. The row that adds counts too.
function neighbour(field, step) {
  const rows = Array.from(field.closest("table")?.rows ?? []);
  for (let n = rows.indexOf(field.closest("tr")) + step; rows[n]; n += step) {
    const found = rows[n].querySelector(`input[name="${field.name}"]:enabled`);
    if (found) return found;
  }
  return null;
}

// The fields from this one on: a list for each row, from this column to the right.
function fieldsFrom(field) {
  const inRow = (row) => Array.from(row.querySelectorAll(CELL));
  const rows = Array.from(field.closest("table").rows, inRow).filter((row) => row.length);
  const first = rows.findIndex((row) => row.includes(field));
  return rows.slice(first).map((row) => row.slice(rows[first].indexOf(field)));
}

// The measured values or deviations from this one on: a list for each time.
function spectraFrom(field) {
  const timeOf = (each) => each.closest("tr").querySelector("[name=time]")?.value;
  const spectra = new Map();
  for (const [each] of fieldsFrom(field)) spectra.set(timeOf(each), [...(spectra.get(timeOf(each)) ?? []), each]);
  return Array.from(spectra.values());
}

// Copied rows are spectra if they are too wide for the columns. Two cells could be a value and its
// deviation, so they are a spectrum only where they fill one of two masses exactly.
function targetsOf(field, cells) {
  const block = fieldsFrom(field);
  if (!field.matches(".group :is([name=value], [name=sd])")) return block;
  const spectra = spectraFrom(field);
  const isPair = cells.length === 1 && spectra[0].length === 2 && /#M0$/.test(field.closest("tr").querySelector("input").value);
  return cells[0].length > block[0].length || (isPair && cells[0].length === 2) ? spectra : block;
}

// `send` sends the texts of fields as one edit, and `complain` shows a sentence.
export function enableCells(send, complain) {
  document.addEventListener("keydown", (event) => {
    const { target: field, key } = event;
    if (!field.matches?.("input") || event.ctrlKey || event.metaKey || event.altKey) return;
    if (key === "Escape" && !field.matches("[type=checkbox], [type=file]")) {
      field.value = field.defaultValue;
      delete field.dataset.typed;
      field.select();
    }
    const isEntered = key === "Enter" && field.matches("[data-do]");
    const step = { ArrowDown: 1, ArrowUp: -1 }[key] ?? Number(isEntered);
    const next = step && neighbour(field, step);
    if (!next && !isEntered) return;
    event.preventDefault();
    field.blur();
    (next ?? field).focus();
    (next ?? field).select();
  });

  document.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
    if (!event.target.matches?.(`table ${CELL}`) || !/[\t\r\n]/.test(text)) return;
    event.preventDefault();
    const cells = text.split(/\r\n?|\n/).map((line) => line.split("\t"));
    const fields = targetsOf(event.target, cells);
    if (cells.some((row, n) => row.length > (fields[n]?.length ?? 0))) {
      complain("The copied cells do not fit from here on, so none was pasted. Add rows, or paste them as a table.");
    } else {
      send(...cells.flatMap((row, n) => row.map((value, m) => Object.assign(fields[n][m], { value }))));
    }
  });
}
