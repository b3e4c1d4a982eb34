/** Draws any tree with box-drawing lines, one node a line. */

export interface TextNode {
  label: string;
  /** The note is set in a column of its own, after the tree. */
  note?: string;
  children: TextNode[];
}

export function drawTree(root: TextNode): string {
  const rows: [string, string][] = [];
  const visit = (node: TextNode, lead: string, indent: string): void => {
    rows.push([lead + node.label, node.note ?? ""]);
    node.children.forEach((child, i) => {
      const isLast = i === node.children.length - 1;
      visit(child, indent + (isLast ? "└─ " : "├─ "), indent + (isLast ? "   " : "│  "));
    });
  };
  visit(root, "", "");
  const width = Math.max(...rows.map(([left, note]) => (note === "" ? 0 : left.length)));
  return rows.map(([left, note]) => `${note === "" ? left : `${left.padEnd(width)}  ${note}`}\n`).join("");
}
