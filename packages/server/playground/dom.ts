/** Builds and finds the page's elements. */

export function element<K extends keyof HTMLElementTagNameMap>(
  name: K,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(name);
  made.append(...children);
  return made;
}

export function find<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

/** A figure scrolls by itself, so it must be able to take the keyboard's focus. */
export function figureOf(label: string, ...children: Node[]): HTMLElement {
  return Object.assign(element("figure", ...children), { tabIndex: 0, ariaLabel: label });
}

/** Says which words a part of the page stands for. */
export function withWordIds<T extends HTMLElement>(part: T, words: readonly number[]): T {
  part.dataset.words = words.join(" ");
  return part;
}

export function withClass<T extends HTMLElement>(name: string, part: T): T {
  part.className = name;
  return part;
}

export function buttonOf(label: string, onClick: () => void): HTMLButtonElement {
  const button = Object.assign(element("button", label), { type: "button" });
  button.addEventListener("click", onClick);
  return button;
}

export function tableOf(label: string, headings: readonly string[], rows: readonly HTMLElement[]): HTMLElement {
  const head = element("thead", element("tr", ...headings.map((heading) => element("th", heading))));
  return figureOf(label, element("table", head, element("tbody", ...rows)));
}

export const rowOf = (...cells: (Node | string)[]): HTMLElement =>
  element("tr", ...cells.map((cell) => element("td", cell)));

const STEPS: Record<string, number | undefined> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

/** The Tab key stops at one of the items, and the arrow keys go through them. */
export function addArrowKeys(items: readonly (HTMLElement | SVGElement)[]): void {
  items.forEach((item, i) => {
    item.tabIndex = i === 0 ? 0 : -1;
    item.addEventListener("keydown", (event) => {
      const step = STEPS[(event as KeyboardEvent).key];
      if (step === undefined || !(i + step in items)) return;
      event.preventDefault();
      for (const other of items) other.tabIndex = other === items[i + step] ? 0 : -1;
      items[i + step].focus();
    });
  });
}

/** The picture is parsed as XML, in which its text can only be text. */
export const nodeOfSvg = (svg: string): Element =>
  new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;

export const counted = (count: number, one: string, many = `${one}s`): string =>
  `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

/** Shows or hides a control together with its label. */
export function show(control: HTMLElement, visible: boolean): void {
  if (control.parentElement) control.parentElement.hidden = !visible;
}
