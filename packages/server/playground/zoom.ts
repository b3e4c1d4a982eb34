/** Scales the pictures: each to the page's width, or all alike. */
import { find } from "./dom.js";

const STEP = 1.25;
const MIN_SCALE = 0.2;
const MAX_SCALE = 3;
/** A picture that would have to shrink below this scale gets the next one, at which it can be read, and scrolls. */
const MIN_FITTED_SCALE = 0.35;
const SCROLLING_SCALE = 0.7;

const fit = find("fit", HTMLButtonElement);
const results = find("results", HTMLElement);
/** The scale is undefined while the pictures are fitted to the page. */
let scale: number | undefined;

const pictures = (): SVGSVGElement[] => [...results.querySelectorAll<SVGSVGElement>("[data-layer] > svg")];

function fitted(svg: SVGSVGElement): number {
  const share = results.clientWidth / svg.viewBox.baseVal.width;
  return share < MIN_FITTED_SCALE ? SCROLLING_SCALE : Math.min(1, share);
}

export function rescale(): void {
  fit.ariaPressed = String(scale === undefined);
  for (const svg of pictures()) svg.style.width = `${Math.floor(svg.viewBox.baseVal.width * (scale ?? fitted(svg)))}px`;
}

const zoomBy = (factor: number) => (): void => {
  scale = Math.max(MIN_SCALE, Math.min(MAX_SCALE, factor * (scale ?? Math.min(1, ...pictures().map(fitted)))));
  rescale();
};

find("smaller", HTMLButtonElement).addEventListener("click", zoomBy(1 / STEP));
find("larger", HTMLButtonElement).addEventListener("click", zoomBy(STEP));
fit.addEventListener("click", () => {
  scale = scale === undefined ? 1 : undefined;
  rescale();
});
addEventListener("resize", rescale);
