// Makes one element like another in place, so that focus, scrolling and half-typed text survive.

// The user's own: whether a part is unfolded, and whether the page waits.
const KEPT = new Set(["open", "aria-busy"]);

export function morph(old, fresh) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  const isBeingTyped = old === document.activeElement && old.dataset.typed !== undefined;
  const shown = { value: fresh.value, checked: fresh.checked };
  copyAttributes(old, fresh);
  copyChildren(old, fresh);
  if (isBeingTyped) old.dataset.typed = "";
  else if (old.matches("input[data-do], select[data-do], select[data-view], #reactions")) {
    for (const [name, value] of Object.entries(shown)) {
      if (old[name] !== value) old[name] = value;
    }
  }
}

function copyAttributes(old, fresh) {
  for (const name of old.getAttributeNames()) {
    if (!KEPT.has(name) && !fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (!KEPT.has(name) && old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
}

// Children with an id are paired by it, the others by their order. None is moved needlessly, as
// that would take the focus from it.
function copyChildren(old, fresh) {
  const wanted = new Set(Array.from(fresh.children, (child) => child.id));
  const named = new Map();
  for (const child of Array.from(old.children)) {
    if (child.id && wanted.has(child.id)) named.set(child.id, child);
    else if (child.id) child.remove();
  }
  let next = old.firstChild;
  const dropNext = () => {
    const dropped = next;
    next = next.nextSibling;
    dropped.remove();
  };
  for (const child of Array.from(fresh.childNodes)) {
    const twin = child.id ? named.get(child.id) : !next?.id && next;
    if (twin && twin.nodeName === child.nodeName) {
      while (next && next !== twin && !next.id) dropNext();
      if (next === twin) next = next.nextSibling;
      else old.insertBefore(twin, next);
      morph(twin, child);
    } else {
      old.insertBefore(child, next);
    }
  }
  while (next) dropNext();
}
