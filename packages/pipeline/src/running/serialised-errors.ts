/** An error as plain data, so that it keeps its kind and its place when it crosses between threads. */
import { DataError, OptionError } from "@hondo/io";

export type SerialisedError = Pick<Error, "name" | "message" | "stack"> &
  Partial<Pick<DataError, "reason" | "file" | "line" | "column">>;

const ERROR_CLASSES: Partial<Record<string, new (message: string) => Error>> = { OptionError, TypeError, RangeError };

export function serialiseError(error: unknown): SerialisedError {
  if (!(error instanceof Error)) return { name: "Error", message: String(error) };
  const { name, message, stack, reason, file, line, column } = error as SerialisedError;
  return { name, message, stack, reason, file, line, column };
}

export function deserialiseError({ name, message, stack, reason, ...place }: SerialisedError): Error {
  const error = reason === undefined ? new (ERROR_CLASSES[name] ?? Error)(message) : new DataError(reason, place);
  // A stack repeats the message, so the old stack would mislead if the message has since gained a place.
  return error.message === message ? Object.assign(error, { stack }) : error;
}
