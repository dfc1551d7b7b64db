// The types of arguments, for callers without TypeScript. The library checks their values.
import { InputError } from "./errors.js";

/** Gives the value as the module takes it, or throws. */
type Check = (name: string, value: unknown) => unknown;

function refuse(name: string, wanted: string, value: unknown): never {
  const shown = typeof value === "string" ? JSON.stringify(value) : typeof value === "object" && value ? "this object" : String(value);
  throw new InputError(`\`${name}\` must be ${wanted}, not ${shown}`);
}

function checkThat(wanted: string, isValid: (value: unknown) => boolean): Check {
  return (name, value) => (isValid(value) ? value : refuse(name, wanted, value));
}

const isCount = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 1 && Number(value) < 2 ** 31;
const isListOf = (value: unknown, length: number, isItem: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.length === length && Array.from(value).every(isItem);

export const flag = checkThat("true or false", (value) => typeof value === "boolean");
export const text = checkThat("a string", (value) => typeof value === "string");
export const number = checkThat("a finite number", Number.isFinite);
export const count = checkThat("a whole number from 1", isCount);
export const callback = checkThat("a function", (value) => typeof value === "function");
export const triple = checkThat("three finite numbers", (value) => isListOf(value, 3, Number.isFinite));
export const rectangle = checkThat("four finite numbers", (value) => isListOf(value, 4, Number.isFinite));
export const palette = checkThat(
  "a name or a list of colours",
  (value) => typeof value === "string" || (Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === "string")),
);

export const oneOf = (...words: string[]): Check =>
  checkThat(`one of ${words.join(", ")}`, (value) => words.includes(value as string));

export const size = (sides: number): Check =>
  checkThat(`a whole number from 1, or ${sides} of them`, (value) => isCount(value) || isListOf(value, sides, isCount));

export const seed: Check = (name, value) => {
  const whole = typeof value === "bigint" ? value : Number.isSafeInteger(value) ? BigInt(value as number) : -1n;
  return BigInt.asUintN(64, whole) === whole ? String(whole) : refuse(name, "a whole number from 0, of up to 64 bits", value);
};

export const files: Check = (name, value) => {
  if (typeof value !== "object" || !value || Symbol.iterator in value) refuse(name, "an object of names and contents", value);
  const bytesOf = (file: string, content: unknown): unknown => {
    if (typeof content === "string") return new TextEncoder().encode(content);
    if (content instanceof ArrayBuffer) return new Uint8Array(content);
    return ArrayBuffer.isView(content) ? content : refuse(file, "bytes or a string", content);
  };
  return Object.fromEntries(Object.entries(value).map(([file, content]) => [file, bytesOf(file, content)]));
};

export function points(value: unknown): Float64Array {
  const isNumbers = value instanceof Float64Array || value instanceof Float32Array ||
    (Array.isArray(value) && value.every((item) => typeof item === "number"));
  if (!isNumbers) refuse("points", "a flat array of numbers", value);
  const numbers = value instanceof Float64Array ? value : Float64Array.from(value as number[]);
  if (numbers.length % 3 !== 0) throw new InputError(`\`points\` needs three numbers for each point, but has ${numbers.length}`);
  return numbers;
}

/** An unknown option is refused, so that a misspelt one is not ignored. */
export function options(given: unknown, checks: Record<string, Check>): Record<string, unknown> {
  if (typeof given !== "object" || !given || Array.isArray(given)) refuse("options", "an object", given);
  const checked: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given)) {
    const check = Object.hasOwn(checks, name) ? checks[name] : undefined;
    if (!check) throw new InputError(`there is no option \`${name}\`; the options are ${Object.keys(checks).join(", ")}`);
    if (value !== undefined && value !== null) checked[name] = check(name, value);
  }
  return checked;
}
