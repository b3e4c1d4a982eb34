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

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

/** Shows or hides a control together with its label. */
export function show(control: HTMLElement, visible: boolean): void {
  if (control.parentElement) control.parentElement.hidden = !visible;
}
