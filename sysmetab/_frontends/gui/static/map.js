// Lets the user drag the species of the flux map. The server then draws the arrows and labels anew.

const GRID = 5; // pixels, so that species are easily lined up

const placeOf = (species) => {
  const { e, f } = species.transform.baseVal[0].matrix;
  return { x: e, y: f };
};

// `edit` sends edits to the server. All species are sent, so that none but the dragged one moves.
export function enableDragging(edit) {
  document.addEventListener("pointerdown", (down) => {
    const species = down.target.closest("fieldset:enabled .flux-map .species");
    if (!species || down.button || document.body.hasAttribute("aria-busy")) return;
    down.preventDefault();
    const from = placeOf(species);
    const zoom = species.getScreenCTM().a;
    const dragging = new AbortController();
    const on = (type, listener) => document.addEventListener(type, listener, { signal: dragging.signal });
    const moveTo = ({ x, y }) => species.setAttribute("transform", `translate(${x},${y})`);
    const snapped = (value) => GRID * Math.round(value / GRID);
    let hasMoved = false;

    on("pointermove", (move) => {
      const [dx, dy] = [(move.clientX - down.clientX) / zoom, (move.clientY - down.clientY) / zoom];
      hasMoved ||= Math.hypot(dx, dy) > GRID / 2;
      if (hasMoved) moveTo({ x: snapped(from.x + dx), y: snapped(from.y + dy) });
    });
    on("pointercancel", () => {
      dragging.abort();
      moveTo(from);
    });
    on("pointerup", () => {
      dragging.abort();
      if (!hasMoved) return;
      edit(...Array.from(species.parentNode.querySelectorAll(".species"), (each) => {
        const { x, y } = placeOf(each);
        return { do: "place", target: each.dataset.species, fields: { x: x.toFixed(1), y: y.toFixed(1) } };
      }));
    });
  });
}
