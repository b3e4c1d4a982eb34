/** Speed as bars, with accuracy beside each. */

const [LEFT, BAR, ROW, TOP] = [200, 380, 28, 40];

export function plot(rows: readonly { name: string; speed: number; las: number }[]): string {
  const sorted = rows.toSorted((a, b) => b.speed - a.speed);
  const [width, height] = [LEFT + BAR + 130, TOP + rows.length * ROW + 10];
  const text = (x: number, y: number, content: string, more = ""): string =>
    `<text x="${Math.round(x)}" y="${y}"${more}>${content}</text>`;
  const [end, bold] = [' text-anchor="end"', ' font-weight="bold"'];
  const bars = sorted.map(({ name, speed, las }, i) => {
    const [y, length] = [TOP + i * ROW, Math.round((BAR * speed) / sorted[0].speed)];
    const bar = `<rect x="${LEFT}" y="${y}" width="${length}" height="${ROW - 8}" fill="${name.startsWith("Hondo") ? "#1d4fa8" : "#9aa3b2"}"/>`;
    const rate = (Math.round(speed / 100) * 100).toLocaleString("en");
    return (
      text(LEFT - 8, y + 15, name, end) +
      bar +
      text(LEFT + length + 6, y + 15, rate) +
      text(width - 14, y + 15, las.toFixed(1), end)
    );
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="Arial, sans-serif" font-size="13" fill="#1f2430">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    text(LEFT, 24, "Words a second on one core", bold) + text(width - 14, 24, "LAS", end + bold),
    ...bars,
    "</svg>\n",
  ].join("\n");
}
