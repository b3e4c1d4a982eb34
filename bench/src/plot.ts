/** Charts of bars, one below another. Hondo's bars are blue. */

const LEFT = 250;
const BAR = 380;
const ROW = 26;
const HEADING = 40;
const WIDTH = 700;

export interface Chart {
  title: string;
  /** The value at which the bars start. */
  from: number;
  bars: Record<string, number>;
  label(value: number): string;
}

const text = (x: number, y: number, content: string, more = ""): string =>
  `<text x="${Math.round(x)}" y="${y}"${more}>${content}</text>`;

export function plot(charts: readonly Chart[]): string {
  const parts: string[] = [];
  let y = 0;
  for (const chart of charts) {
    const bars = Object.entries(chart.bars).sort((a, b) => b[1] - a[1]);
    parts.push(text(12, y + 26, chart.title, ' font-weight="bold"'));
    y += HEADING;
    for (const [name, value] of bars) {
      const length = Math.round((BAR * (value - chart.from)) / (bars[0][1] - chart.from));
      const fill = name.startsWith("Hondo") ? "#1d4fa8" : "#9aa3b2";
      parts.push(
        text(LEFT - 8, y + 14, name, ' text-anchor="end"') +
          `<rect x="${LEFT}" y="${y}" width="${length}" height="${ROW - 8}" fill="${fill}"/>` +
          text(LEFT + length + 6, y + 14, chart.label(value)),
      );
      y += ROW;
    }
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 8}" font-family="Arial, sans-serif" font-size="13" fill="#1f2430">`,
    `<rect width="${WIDTH}" height="${y + 8}" fill="#fff"/>`,
    ...parts,
    "</svg>\n",
  ].join("\n");
}
