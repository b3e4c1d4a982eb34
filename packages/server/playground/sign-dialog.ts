/** Shows the feature structure of a node of an HPSG tree, in a dialog over the page. */
import { expandSign, toAvm } from "@hondo/hpsg";
import { JAVASCRIPT_ENGINE } from "@hondo/native-cky";
import { drawAvmSvg } from "@hondo/render";
import type { Avm, Sentence } from "@hondo/sentence";
import { addArrowKeys, find, nodeOfSvg } from "./dom.js";

const dialog = find("sign", HTMLDialogElement);
const figure = find("sign-figure", HTMLElement);

export function makeNodesOpenSigns(tree: HTMLElement, sentence: Sentence): void {
  const nodes = [...tree.querySelectorAll<SVGElement>("[data-path]")];
  let sign: Avm | undefined;
  for (const node of nodes) {
    const open = (): void => {
      sign ??= toAvm(expandSign(JAVASCRIPT_ENGINE, sentence, false).sign);
      figure.replaceChildren(nodeOfSvg(drawAvmSvg(sign, node.dataset.path)));
      dialog.showModal();
      figure.scrollTo(0, 0);
    };
    node.role = "button";
    node.addEventListener("click", open);
    node.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      open();
    });
  }
  addArrowKeys(nodes);
}
