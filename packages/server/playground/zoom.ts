/** Scales the pictures. Each is fitted to the page if it can still be read, and the zoom multiplies that. */
import { find } from "./dom.js";

const STEP = 1.25;
const MIN_ZOOM = 0.2;
const MAX_ZOOM = 3;
/** The smallest labels are then 10 pixels high. A wider picture scrolls. */
const MIN_FITTED_SCALE = 10 / 11;

const trees = find("trees", HTMLElement);
let zoom = 1;

export function rescale(): void {
  for (const svg of trees.querySelectorAll<SVGSVGElement>("[data-layer] > svg")) {
    const { width } = svg.viewBox.baseVal;
    const fitted = Math.max(MIN_FITTED_SCALE, Math.min(1, (svg.parentElement?.clientWidth ?? width) / width));
    svg.style.width = `${Math.floor(width * fitted * zoom)}px`;
  }
}

for (const [id, factor] of Object.entries({ smaller: 1 / STEP, larger: STEP, fit: undefined })) {
  find(id, HTMLButtonElement).addEventListener("click", () => {
    zoom = factor === undefined ? 1 : Math.max(MIN_ZOOM, Math.min(MAX_ZOOM, zoom * factor));
    rescale();
  });
}
addEventListener("resize", rescale);
