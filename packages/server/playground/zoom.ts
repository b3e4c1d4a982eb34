/** Scales the pictures: each to the page's width, or all alike. */
import { find } from "./dom.js";

const STEP = 1.25;
const [LEAST, MOST] = [0.2, 3];
/** A picture that would have to shrink below the first scale gets the second, at which it can be read, and scrolls. */
const [LEAST_FITTED, SCROLLING] = [0.35, 0.7];

const [fit, results] = [find("fit", HTMLButtonElement), find("results", HTMLElement)];
/** Undefined while the pictures fit. */
let scale: number | undefined;

const pictures = (): SVGSVGElement[] => [...results.querySelectorAll<SVGSVGElement>("[data-layer] > svg")];

function fitted(svg: SVGSVGElement): number {
  const share = results.clientWidth / svg.viewBox.baseVal.width;
  return share < LEAST_FITTED ? SCROLLING : Math.min(1, share);
}

export function rescale(): void {
  fit.ariaPressed = String(scale === undefined);
  for (const svg of pictures()) svg.style.width = `${Math.floor(svg.viewBox.baseVal.width * (scale ?? fitted(svg)))}px`;
}

for (const [id, factor] of [
  ["smaller", 1 / STEP],
  ["larger", STEP],
] as const) {
  find(id, HTMLButtonElement).addEventListener("click", () => {
    scale = Math.max(LEAST, Math.min(MOST, factor * (scale ?? Math.min(1, ...pictures().map(fitted)))));
    rescale();
  });
}
fit.addEventListener("click", () => {
  scale = scale === undefined ? 1 : undefined;
  rescale();
});
addEventListener("resize", rescale);
