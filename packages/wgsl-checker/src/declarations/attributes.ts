/** Which attributes exist, where each may stand, and how their arguments are read. */

import { didYouMean } from '@wgslc/source';
import { ABSTRACT_INT, type Constant, type Expression, I32, isInteger, isWide } from '@wgslc/wgsl-ir';
import type { ast } from '@wgslc/wgsl-parser';
import { type Context, countOf, isInvalid } from '../context.ts';
import { checkEarlyValue } from '../expressions/early-values.ts';
import { convertTo, suggestConversion } from '../expressions/values.ts';
import { refuseUnsupported, requireWgpu } from '../wgpu/switches.ts';

export type AttributeSite =
  | 'a structure member'
  | 'a resource variable'
  | 'this declaration'
  | 'an override'
  | 'a function'
  | 'a parameter or result of an entry point'
  | 'a parameter or result of an ordinary function'
  | 'a statement';

export interface AttributeRule {
  readonly sites: readonly AttributeSite[];
  /** The least and the most arguments. */
  readonly arity: readonly [number, number];
}

const IO_SITES: readonly AttributeSite[] = ['a structure member', 'a parameter or result of an entry point'];

const RULES = {
  align: { sites: ['a structure member'], arity: [1, 1] },
  size: { sites: ['a structure member'], arity: [1, 1] },
  blend_src: { sites: ['a structure member'], arity: [1, 1] },
  builtin: { sites: IO_SITES, arity: [1, 2] },
  interpolate: { sites: IO_SITES, arity: [1, 2] },
  invariant: { sites: IO_SITES, arity: [0, 0] },
  location: { sites: IO_SITES, arity: [1, 1] },
  binding: { sites: ['a resource variable'], arity: [1, 1] },
  group: { sites: ['a resource variable'], arity: [1, 1] },
  id: { sites: ['an override'], arity: [1, 1] },
  compute: { sites: ['a function'], arity: [0, 0] },
  fragment: { sites: ['a function'], arity: [0, 0] },
  vertex: { sites: ['a function'], arity: [0, 0] },
  must_use: { sites: ['a function'], arity: [0, 0] },
  subgroup_size: { sites: ['a function'], arity: [1, 1] },
  workgroup_size: { sites: ['a function'], arity: [1, 3] },
  diagnostic: { sites: ['a function', 'a statement'], arity: [0, 0] },
} satisfies Record<string, AttributeRule>;

/** Not in standard WGSL. Its argument is a description, which WESL's `wgsl-test` allows. */
const TEST_RULE: AttributeRule = { sites: ['a function'], arity: [0, 1] };

export type AttributeName = keyof typeof RULES | 'test' | 'early_depth_test';

export const ATTRIBUTE_RULES: Readonly<Record<AttributeName, AttributeRule>> = {
  ...RULES,
  test: TEST_RULE,
  early_depth_test: { sites: ['a function'], arity: [1, 1] },
};

/** It gives back the table's own string for a name, which V8 compares faster than a slice of the source. */
const KNOWN = new Map(
  Object.entries(ATTRIBUTE_RULES).map(([name, rule]) => [name, { name: name as AttributeName, rule }]),
);

/** The attributes of one place. One that is misplaced or malformed has been reported, and maps to `null`. */
export type Attributes = ReadonlyMap<AttributeName, ast.Attribute | null>;

const NO_ATTRIBUTES: Attributes = new Map();

const RETIRED: Readonly<Record<string, string>> = {
  stage: 'write `@vertex`, `@fragment` or `@compute`',
  block: 'a structure needs no attribute to be used in a buffer',
  stride: 'wrap the element in a structure and give its member a `@size`',
  const: 'only built-in functions can be `@const`',
};

function reportUnknown(context: Context, name: ast.Name): void {
  const { text } = name;
  if (refuseUnsupported(context, `@${text}`, name)) return;
  const notes = Object.hasOwn(RETIRED, text)
    ? [{ message: RETIRED[text] }]
    : didYouMean(text, Object.keys(RULES), name);
  context.error('unknown-attribute', name, `unknown attribute \`@${text}\``, notes);
}

function isWellFormed(context: Context, attribute: ast.Attribute, rule: AttributeRule, site: AttributeSite): boolean {
  const { text } = attribute.name;
  if (!rule.sites.includes(site)) {
    const notes = [{ message: `it belongs on ${rule.sites.join(', or on ')}` }];
    context.error('misplaced-attribute', attribute, `\`@${text}\` cannot stand on ${site}`, notes);
    return false;
  }
  const [least, most] = rule.arity;
  const count = attribute.args?.length ?? 0;
  if (most === 0 ? attribute.args === null : count >= least && count <= most) return true;
  let wanted = least === most ? countOf(most, 'argument') : `${least} to ${most} arguments`;
  if (most === 0) wanted = 'no parentheses';
  context.error('invalid-attribute', attribute, `\`@${text}\` takes ${wanted}`);
  return false;
}

/** Checks the form of attributes, and applies any `@diagnostic` among them to `context.filters`. */
export function readAttributes(
  context: Context,
  attributes: readonly ast.Attribute[],
  site: AttributeSite,
): Attributes {
  if (attributes.length === 0) return NO_ATTRIBUTES;
  const found = new Map<AttributeName, ast.Attribute | null>();
  const controls: ast.DiagnosticControl[] = [];
  for (const attribute of attributes) {
    const known = KNOWN.get(attribute.name.text);
    if (known === undefined || (known.name === 'test' && !context.hasDebugging)) {
      if (attribute.name.text !== '') reportUnknown(context, attribute.name);
      continue;
    }
    const { name, rule } = known;
    if (name === 'early_depth_test') requireWgpu(context, 'wgpu', attribute, '`@early_depth_test`');
    const isUsable = isWellFormed(context, attribute, rule, site);
    if (name === 'diagnostic') {
      if (isUsable && attribute.control !== null) controls.push(attribute.control);
    } else if (found.has(name)) {
      context.error('invalid-attribute', attribute, `\`@${name}\` is given twice`);
    } else {
      found.set(name, isUsable ? attribute : null);
    }
  }
  if (controls.length > 0) context.filters.apply(context.reporter, controls, false);
  return found;
}

/** Whether an attribute was unknown or malformed, so that the lack of another says nothing. */
export function hasFaultyAttribute(written: readonly ast.Attribute[], read: Attributes): boolean {
  return written.some(({ name }) => name.text !== 'diagnostic' && !read.get(name.text as AttributeName));
}

/** Reports a value that is not an `i32`, a `u32` or an abstract integer. */
export function isIntegerScalar(context: Context, value: Expression, what: string): boolean {
  if (value.type.kind === 'scalar' && isInteger(value.type) && !isWide(value.type)) return true;
  if (!isInvalid(value))
    context.error(
      'type-mismatch',
      value,
      `${what} must be an \`i32\` or a \`u32\`, not \`${value.type.name}\``,
      suggestConversion(context, value, I32),
    );
  return false;
}

/** The argument of an attribute that takes one constant integer, or `null` if it is absent or wrong. */
export function integerArgument(
  context: Context,
  attribute: ast.Attribute | null | undefined,
  least: number,
): number | null {
  if (!attribute?.args) return null;
  const what = `the argument of \`@${attribute.name.text}\``;
  let argument = checkEarlyValue(context, attribute.args[0], 'const', what);
  if (argument.type === ABSTRACT_INT) argument = convertTo(context, argument, I32);
  if (!isIntegerScalar(context, argument, what)) return null;
  const value = (argument as Constant).value as number;
  if (value >= least) return value;
  context.error('invalid-attribute', argument, `${what} must be at least ${least}, but is ${value}`);
  return null;
}

export function isPowerOfTwo(value: number): boolean {
  return value > 0 && (value & (value - 1)) === 0;
}
