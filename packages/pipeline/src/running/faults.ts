/** An error as plain data, so that it keeps its kind and its place when it crosses between threads. */
import { DataError, OptionError } from "@hondo/io";

export type Fault = Pick<Error, "name" | "message" | "stack"> &
  Partial<Pick<DataError, "reason" | "file" | "line" | "column">>;

const KINDS: Partial<Record<string, new (message: string) => Error>> = { OptionError, TypeError, RangeError };

export function faultOf(error: unknown): Fault {
  if (!(error instanceof Error)) return { name: "Error", message: String(error) };
  const { name, message, stack, reason, file, line, column } = error as Fault;
  return { name, message, stack, reason, file, line, column };
}

export function errorOf({ name, message, stack, reason, ...place }: Fault): Error {
  const error = reason === undefined ? new (KINDS[name] ?? Error)(message) : new DataError(reason, place);
  // A stack starts with the message, which is another one if the place has been filled in since.
  return error.message === message ? Object.assign(error, { stack }) : error;
}
