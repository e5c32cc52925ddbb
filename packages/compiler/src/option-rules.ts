/** Checks options at run time, since a caller in JavaScript has no types to stop a slip. */

import { didYouMean, type Reporter } from '@wgslc/source';
import { ENABLE_EXTENSIONS, GPU_FAMILIES, LANGUAGE_EXTENSIONS, WGPU_FEATURES } from '@wgslc/wgsl-ir';
import { isIdentifier } from '@wgslc/wgsl-parser';

/** Reports what is wrong with a value that is not `undefined`. `name` is its path among the options. */
export type OptionRule = (value: unknown, name: string, reporter: Reporter) => void;
export type OptionRules = Readonly<Record<string, OptionRule>>;

export function mustBe(wanted: string, accepts: (value: unknown) => boolean): OptionRule {
  return (value, name, reporter) => {
    if (!accepts(value)) reporter.error('invalid-option', null, `the option \`${name}\` must be ${wanted}`);
  };
}

/** A `Map` or a promise has no keys of its own, so it would pass for an empty record. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !isList(value) && !(value instanceof Promise);
}

export function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

export function oneOf(choices: readonly string[]): OptionRule {
  return (value, name, reporter) => {
    if (choices.includes(value as string)) return;
    const given = typeof value === 'string' ? `, not \`${value}\`` : '';
    const message = `the option \`${name}\` must be one of ${choices.map((choice) => `\`${choice}\``).join(', ')}${given}`;
    reporter.error('invalid-option', null, message, typeof value === 'string' ? didYouMean(value, choices) : []);
  };
}

export function listOf(rule: OptionRule): OptionRule {
  return (value, name, reporter) => {
    if (!isList(value)) reporter.error('invalid-option', null, `the option \`${name}\` must be a list`);
    // An iterator can be read only once, and that must be by whoever uses it.
    else if (!('next' in value))
      for (const [index, item] of [...value].entries()) rule(item, `${name}[${index}]`, reporter);
  };
}

interface RecordSettings {
  readonly required?: readonly string[];
  readonly allowsOthers?: boolean;
}

/** With an empty name, the value is the options object itself. */
export function recordOf(rules: OptionRules, { required = [], allowsOthers = false }: RecordSettings = {}): OptionRule {
  return (value, name, reporter) => {
    if (!isRecord(value)) {
      reporter.error(
        'invalid-option',
        null,
        `${name === '' ? 'the options' : `the option \`${name}\``} must be an object`,
      );
      return;
    }
    const prefix = name === '' ? '' : `${name}.`;
    for (const key of required)
      if (value[key] === undefined) reporter.error('invalid-option', null, `the option \`${prefix}${key}\` is missing`);
    for (const key of Object.keys(value)) {
      if (value[key] === undefined) continue;
      if (Object.hasOwn(rules, key)) rules[key](value[key], prefix + key, reporter);
      else if (!allowsOthers)
        reporter.error(
          'invalid-option',
          null,
          `unknown option \`${prefix}${key}\``,
          didYouMean(key, Object.keys(rules)),
        );
    }
  };
}

const isString = (value: unknown): boolean => typeof value === 'string';

export const STRING = mustBe('a string', isString);
export const BOOLEAN = mustBe('`true` or `false`', (value) => typeof value === 'boolean');
const INDEX = mustBe(
  'a whole number from 0',
  (value) => Number.isInteger(value) && (value as number) >= 0 && (value as number) < 2 ** 32,
);
const STRINGS = mustBe('a string or a list of them', (value) =>
  [value].flat().every((item) => item === undefined || isString(item)),
);
const SLOT = recordOf({ space: INDEX, slot: INDEX });

/** A real device has many features that no shader depends on, so only a name that is a near miss is refused. */
const FEATURE: OptionRule = (value, name, reporter) => {
  STRING(value, name, reporter);
  const known: readonly string[] = [...Object.values(ENABLE_EXTENSIONS), ...Object.keys(WGPU_FEATURES)];
  if (typeof value !== 'string' || known.includes(value)) return;
  const ofExtension = Object.entries(ENABLE_EXTENSIONS).find(([extension]) => extension === value)?.[1];
  const notes = didYouMean(value, known);
  if (ofExtension !== undefined)
    reporter.error('invalid-option', null, `\`${value}\` is an extension of WGSL; its feature is \`${ofExtension}\``);
  else if (notes.length > 0)
    reporter.report('warning', 'invalid-option', null, `no shader depends on a feature \`${value}\``, notes);
};

/** A newer browser may list extensions that we do not know. */
const LANGUAGE_FEATURE: OptionRule = (value, name, reporter) => {
  STRING(value, name, reporter);
  if (typeof value !== 'string' || (LANGUAGE_EXTENSIONS as readonly string[]).includes(value)) return;
  reporter.report(
    'warning',
    'invalid-option',
    null,
    `unknown language extension \`${value}\``,
    didYouMean(value, LANGUAGE_EXTENSIONS),
  );
};

function valuesOf(rule: OptionRule): OptionRule {
  return (value, name, reporter) => {
    if (!isRecord(value)) reporter.error('invalid-option', null, `the option \`${name}\` must be a plain object`);
    else
      for (const [key, item] of Object.entries(value)) if (item !== undefined) rule(item, `${name}.${key}`, reporter);
  };
}

const PATHS = mustBe('a list of paths', (value) => Array.isArray(value) && value.every(isString));
const DEFINE_VALUES = valuesOf(
  mustBe(
    'a boolean, a finite number or a string',
    (value) => typeof value === 'boolean' || isString(value) || Number.isFinite(value),
  ),
);

export function isDefineName(name: string): boolean {
  return /^[_a-z]\w*$/i.test(name) || isIdentifier(name);
}

const DEFINES: OptionRule = (value, name, reporter) => {
  DEFINE_VALUES(value, name, reporter);
  for (const key of isRecord(value) ? Object.keys(value) : [])
    if (!isDefineName(key)) reporter.error('invalid-option', null, `\`${key}\` cannot be the name of a define`);
};

export const DIALECTS = ['standard', 'project', 'wgpu'] as const;

export const PROJECT_RULES: OptionRules = {
  files: mustBe('a plain object or a function', (value) => isRecord(value) || typeof value === 'function'),
  root: STRING,
  packages: valuesOf(STRING),
  includeDirs: PATHS,
  prelude: PATHS,
  defines: DEFINES,
  dialect: oneOf(DIALECTS),
};

export const CHECK_RULES: OptionRules = {
  ...PROJECT_RULES,
  path: STRING,
  unused: BOOLEAN,
  features: listOf(FEATURE),
  languageFeatures: listOf(LANGUAGE_FEATURE),
};

export const PIPELINE_RULES: OptionRules = {
  ...CHECK_RULES,
  path: STRINGS,
  layoutPath: STRING,
  entryPoint: STRINGS,
  constants: mustBe('a plain object', isRecord),
};

const BINDING = recordOf(
  {
    group: INDEX,
    binding: INDEX,
    part: oneOf(['second-plane', 'parameters']),
    sampler: recordOf({ group: INDEX, binding: INDEX }, { required: ['group', 'binding'], allowsOthers: true }),
    stage: oneOf(['vertex', 'fragment', 'compute']),
    space: INDEX,
    slot: INDEX,
  },
  { required: ['group', 'binding', 'slot'], allowsOthers: true },
);

export const SHADER_MODELS = ['5.0', '5.1', '6.0', '6.1', '6.2', '6.3', '6.4', '6.5', '6.6', '6.7', '6.8'] as const;

const DESCRIBED_SLOT = recordOf({ space: INDEX, slot: INDEX }, { allowsOthers: true });
const ENTRY_POINT_SLOTS = recordOf(
  { name: STRING, hostValues: DESCRIBED_SLOT, immediates: DESCRIBED_SLOT },
  { required: ['name'], allowsOthers: true },
);

export const TARGET_NAMES = ['msl', 'hlsl', 'spirv', 'wgsl', 'glsl'] as const;
export const SPIRV_VERSIONS = ['1.0', '1.3', '1.4', '1.5', '1.6'] as const;
export const CONVENTIONS = ['sdl3'] as const;
export const GLSL_VERSIONS = ['300 es', '310 es', '410', '430'] as const;

const TARGET: OptionRule = (value, name, reporter) => {
  if (!isRecord(value) || typeof value.emit !== 'function') oneOf(TARGET_NAMES)(value, name, reporter);
};

const NAME_PREFIX = mustBe(
  'the start of a name: an ASCII letter, then letters, digits and single underscores',
  (value) => typeof value === 'string' && /^([a-z]\w*)?$/i.test(value) && !value.includes('__'),
);

const FAMILIES = listOf(oneOf(GPU_FAMILIES));

const WORKAROUNDS: OptionRule = (value, name, reporter) => {
  if (isList(value)) FAMILIES(value, name, reporter);
  else if (value !== 'all' && value !== 'none') {
    const message = `the option \`${name}\` must be \`all\`, \`none\` or a list of GPU families, such as \`['mali']\``;
    reporter.error('invalid-option', null, message, isString(value) ? didYouMean(String(value), ['all', 'none']) : []);
  }
};

export const COMPILE_RULES: OptionRules = {
  ...PIPELINE_RULES,
  target: TARGET,
  layout: () => undefined,
  guards: recordOf({
    bounds: BOOLEAN,
    bufferBounds: BOOLEAN,
    textureBounds: BOOLEAN,
    workgroupZeroing: BOOLEAN,
    arithmetic: BOOLEAN,
    loops: BOOLEAN,
  }),
  workarounds: WORKAROUNDS,
  bindings: listOf(BINDING),
  hostValuesSlot: SLOT,
  immediatesSlot: SLOT,
  entryPointSlots: listOf(ENTRY_POINT_SLOTS),
  convention: oneOf(CONVENTIONS),
  resourceCounts: BOOLEAN,
  sourceMap: BOOLEAN,
  lineDirectives: BOOLEAN,
  minify: BOOLEAN,
  msl: recordOf({ argumentBuffers: BOOLEAN, entryPointPrefix: NAME_PREFIX }),
  hlsl: recordOf({ shaderModel: oneOf(SHADER_MODELS), drawOffsets: BOOLEAN }),
  spirv: recordOf({ version: oneOf(SPIRV_VERSIONS), debugNames: BOOLEAN, debugLines: BOOLEAN }),
  glsl: recordOf({ version: oneOf(GLSL_VERSIONS) }),
  dumpIR: mustBe('a function', (value) => typeof value === 'function'),
  validateIR: BOOLEAN,
};
