import { NestqError } from '../value/errors.js';
import { parseExactJson, toJson } from '../value/json.js';
import { placeName } from '../value/place.js';

/** `toJson` for a value that lies inside a row. `where` gives its path, for an error. */
export function jsonText(value: unknown, where: () => string): string {
  try {
    return toJson(value);
  } catch (error) {
    if (!(error instanceof NestqError)) throw error;
    const path = where();
    const message = `The value at ${placeName(path)} cannot be written as JSON. Inside it: ${error.message}`;
    throw new NestqError(error.code, message, { path, cause: error.cause });
  }
}

/** The plain data that a Date, a Map or a class instance becomes in JSON. */
export function asJson(value: unknown, where: () => string): unknown {
  return parseExactJson(jsonText(value, where));
}
