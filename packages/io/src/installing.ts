/** Says how to get one of Hondo's packages that is missing. No registry has them, so they come as tarballs. */

const VERSION = "0.1.0";

/** The names are without their scope. */
export function howToInstall(...names: string[]): string {
  const tarballs = names.map((name) => `CLONE/tarballs/hondo-${name}-${VERSION}.tgz`);
  return `Run npm run pack in a built clone of Hondo, and then here: npm install ${tarballs.join(" ")}`;
}
