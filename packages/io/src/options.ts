/** Refuses a caller's bad option. */

/** A caller gave an option a value that it cannot have. */
export class OptionError extends Error {
  override readonly name = "OptionError";
}

export function requireChoice(name: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new OptionError(`there is no ${name} "${value}". Choose from: ${choices.join(", ")}.`);
}

export function requireInteger(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new OptionError(`${name} must be a whole number from ${least} to ${most}, not ${value}.`);
}
