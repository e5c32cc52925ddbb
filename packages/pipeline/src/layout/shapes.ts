/** The parts that the layout's grammar is built from. Each one reads a value and gives its JSON Schema. */
import { didYouMean, type Note, type Reporter, type Severity } from '@wgslc/source';
import { describeValue, listOf, quote } from '../wording.ts';
import { type JsonPath, noteAt, type Origin, reportAt, spanOf } from './json-path.ts';

/** An iterable may be endless. */
const LONGEST_LIST = 65536;

export type JsonSchema = Readonly<Record<string, unknown>>;

export interface Shape<Value> {
  /** After an error the result means nothing. */
  read(input: unknown, jsonPath: JsonPath, reporter: Reporter): Value;
  schema(): JsonSchema;
}

export type ValueOf<Of> = Of extends Shape<infer Value> ? Value : never;

/** A member of a dictionary. A plain shape is a member that may be left out. */
export interface Member<Value> extends Shape<Value> {
  readonly whenAbsent: 'error' | { readonly value: Value };
}

export type Members = Readonly<Record<string, Shape<unknown>>>;

export type Dictionary<Of extends Members> = {
  readonly [Key in keyof Of]: Of[Key] extends Member<infer Value> ? Value : ValueOf<Of[Key]> | undefined;
} & { readonly jsonPath: JsonPath };

export function mismatch(
  input: unknown,
  expected: string,
  jsonPath: JsonPath,
  reporter: Reporter,
  notes?: Note[],
): never {
  const message = `${quote(jsonPath.name)} must be ${expected}, but is ${describeValue(input)}`;
  reportAt(reporter, 'layout-value', jsonPath, message, notes);
  return undefined as never;
}

/** Offers the nearest name, with a fix inside the quotes. */
function suggestNearest(name: string, names: readonly string[], origin: Origin): Note[] {
  const span = spanOf(origin);
  return didYouMean(name, names, span === null ? undefined : { start: span.start + 1, end: span.end - 1 });
}

/** Offers the nearest name, or else lists them all. */
export function suggestAmong(name: string, names: readonly string[], origin: Origin, introduction: string): Note[] {
  const nearest = suggestNearest(name, names, origin);
  if (nearest.length > 0 || names.length === 0) return nearest;
  return [{ message: `${introduction} ${listOf(names.map(quote), 'and')}` }];
}

export function isIterable(input: unknown): input is Iterable<unknown> {
  return typeof input === 'object' && input !== null && Symbol.iterator in input;
}

function isRecord(input: unknown): input is Readonly<Record<string, unknown>> {
  return typeof input === 'object' && input !== null && !isIterable(input) && !(input instanceof Promise);
}

export function scalar<Value>(
  expected: string,
  schema: JsonSchema,
  accepts: (input: unknown) => boolean,
): Shape<Value> {
  return {
    read: (input, jsonPath, reporter) =>
      accepts(input) ? (input as Value) : mismatch(input, expected, jsonPath, reporter),
    schema: () => schema,
  };
}

export const BOOLEAN = scalar<boolean>('`true` or `false`', { type: 'boolean' }, (input) => typeof input === 'boolean');
export const STRING = scalar<string>('a string', { type: 'string' }, (input) => typeof input === 'string');
export const NUMBER = scalar<number>('a finite number', { type: 'number' }, Number.isFinite);

export function integer(minimum: number, maximum: number): Shape<number> {
  return scalar(
    `a whole number from ${minimum} to ${maximum}`,
    { type: 'integer', minimum, maximum },
    (input) => Number.isInteger(input) && (input as number) >= minimum && (input as number) <= maximum,
  );
}

/** `noun` names a set that is too long to spell out in a message. */
export function oneOf<Word extends string>(words: readonly Word[], noun?: string): Shape<Word> {
  return {
    read(input, jsonPath, reporter) {
      if (words.includes(input as Word)) return input as Word;
      const notes = typeof input === 'string' ? suggestAmong(input, words, jsonPath, 'the choices are') : [];
      const shown = noun === undefined ? notes.filter((note) => 'fix' in note) : notes;
      return mismatch(input, noun ?? listOf(words.map(quote), 'or'), jsonPath, reporter, shown);
    },
    schema: () => ({ enum: words }),
  };
}

export function nullable<Value>(shape: Shape<Value>): Shape<Value | null> {
  return {
    read: (input, jsonPath, reporter) =>
      input === null || input === undefined ? null : shape.read(input, jsonPath, reporter),
    schema: () => ({ anyOf: [shape.schema(), { type: 'null' }] }),
  };
}

export function list<Item>(item: Shape<Item>): Shape<readonly Item[]> {
  return {
    read(input, jsonPath, reporter) {
      if (!isIterable(input)) return mismatch(input, 'an array', jsonPath, reporter);
      const items: Item[] = [];
      for (const element of input) {
        if (reporter.isFull) break;
        if (items.length === LONGEST_LIST) {
          reportAt(reporter, 'layout-value', jsonPath, `${quote(jsonPath.name)} has more than ${LONGEST_LIST} items`);
          break;
        }
        items.push(item.read(element, jsonPath.child(items.length), reporter));
      }
      return items;
    },
    schema: () => ({ type: 'array', items: item.schema(), maxItems: LONGEST_LIST }),
  };
}

/** A list that a newer device may extend. Names that we do not know are left out, each with a warning. */
export function knownNames<Name extends string>(names: readonly Name[], noun: string): Shape<readonly Name[]> {
  const isKnown = (name: string): name is Name => names.includes(name as Name);
  const strings = list<string>({
    read(input, jsonPath, reporter) {
      if (typeof input === 'string' && !isKnown(input)) {
        const { at, message } = noteAt(jsonPath, `the ${noun} ${quote(input)} is unknown to wgslc, and is ignored`);
        reporter.report('warning', 'layout-value', at, message, suggestNearest(input, names, jsonPath));
      }
      return STRING.read(input, jsonPath, reporter);
    },
    schema: () => ({ anyOf: [{ enum: names }, STRING.schema()] }),
  });
  return {
    read: (input, jsonPath, reporter) => strings.read(input, jsonPath, reporter)?.filter(isKnown),
    schema: strings.schema,
  };
}

/** An object with any keys. */
export function record<Value>(shape: Shape<Value>): Shape<ReadonlyMap<string, Value>> {
  return {
    read(input, jsonPath, reporter) {
      if (!isRecord(input)) return mismatch(input, 'an object', jsonPath, reporter);
      const given = Object.entries(input).filter(([, value]) => value !== undefined);
      return new Map(given.map(([key, value]) => [key, shape.read(value, jsonPath.child(key), reporter)]));
    },
    schema: () => ({ type: 'object', additionalProperties: shape.schema() }),
  };
}

export function required<Value>(shape: Shape<Value>): Member<Value> {
  return { ...shape, whenAbsent: 'error' };
}

export function withDefault<Value>(shape: Shape<Value>, value: NoInfer<Value>): Member<Value> {
  return { ...shape, whenAbsent: { value }, schema: () => ({ ...shape.schema(), default: value }) };
}

/** Adds the text that an editor shows for a key. */
export function described<Of extends Shape<unknown>>(description: string, shape: Of): Of {
  return { ...shape, schema: () => ({ description, ...shape.schema() }) };
}

/** Adds a rule across the members of a dictionary. `findFault` sees only values that were read without error. */
export function constrained<Value>(
  shape: Shape<Value>,
  schema: JsonSchema,
  findFault: (value: Value) => readonly [Origin, string] | null,
): Shape<Value> {
  return {
    read(input, jsonPath, reporter) {
      const errorsBefore = reporter.errorCount;
      const value = shape.read(input, jsonPath, reporter);
      const fault = reporter.errorCount === errorsBefore ? findFault(value) : null;
      if (fault !== null) reportAt(reporter, 'layout-value', ...fault);
      return value;
    },
    schema: () => ({ ...shape.schema(), ...schema }),
  };
}

function reportUnknownKeys(
  input: object,
  known: readonly string[],
  severity: Severity,
  jsonPath: JsonPath,
  reporter: Reporter,
): void {
  for (const [key, value] of Object.entries(input)) {
    if (value === undefined || known.includes(key) || reporter.isFull) continue;
    const origin = jsonPath.child(key).keyOrigin;
    const notes = suggestAmong(key, known, origin, 'its keys are');
    const { at, message } = noteAt(origin, `${quote(jsonPath.name)} has no key ${quote(key)}`);
    reporter.report(severity, 'layout-key', at, message, notes);
  }
}

/** As in WebIDL, `undefined` counts as absent and members may be inherited, as those of an adapter's limits are. */
export function dictionary<Of extends Members>(members: Of, unknownKeys: Severity = 'error'): Shape<Dictionary<Of>> {
  const keys = Object.keys(members);
  const whenAbsent = (key: string): Member<unknown>['whenAbsent'] | undefined =>
    (members[key] as Partial<Member<unknown>>).whenAbsent;
  return {
    read(input, jsonPath, reporter) {
      if (!isRecord(input)) return mismatch(input, 'an object', jsonPath, reporter);
      reportUnknownKeys(input, keys, unknownKeys, jsonPath, reporter);
      const result: Record<string, unknown> = { jsonPath };
      for (const key of keys) {
        const value = input[key];
        const absent = whenAbsent(key);
        if (value !== undefined) result[key] = members[key].read(value, jsonPath.child(key), reporter);
        else if (absent !== 'error') result[key] = absent?.value;
        else reportAt(reporter, 'layout-key', jsonPath, `${quote(jsonPath.name)} needs the key \`${key}\``);
      }
      return result as Dictionary<Of>;
    },
    schema() {
      const needed = keys.filter((key) => whenAbsent(key) === 'error');
      return {
        type: 'object',
        properties: Object.fromEntries(keys.map((key) => [key, members[key].schema()])),
        ...(needed.length > 0 && { required: needed }),
        additionalProperties: unknownKeys !== 'error',
      };
    },
  };
}
