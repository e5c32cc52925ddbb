import { join } from 'node:path';
import { compile } from '@wgslc/compiler';
import { Reporter, SourceFile } from '@wgslc/source';
import { checkModule } from '@wgslc/wgsl-checker';
import { parse } from '@wgslc/wgsl-parser';
import { describeFixtures } from '../../../conformance/support/fixtures.ts';
import * as ir from '../src/index.ts';

const fixtures = (name, produce) => describeFixtures(join(import.meta.dirname, 'fixtures', name), produce);

function checked(text, observer) {
  const file = new SourceFile(text);
  const reporter = new Reporter(file);
  const module = checkModule(file, parse(file, reporter), reporter, { observer });
  return { module, errors: reporter.diagnostics.map(({ code, message }) => `error ${code}: ${message}`).join('\n') };
}

function symbolsOf(text) {
  const symbols = new Map();
  const ignore = () => undefined;
  const declared = (symbol) => symbols.set(symbol.name.text, symbol);
  const observer = {
    declared,
    started: ignore,
    resolved: ignore,
    resolvedMember: ignore,
    resolvedType: ignore,
    checked: ignore,
  };
  return { symbols, errors: checked(text, observer).errors };
}

fixtures('constants.txt', ({ input }) => {
  const { symbols, errors } = symbolsOf(`enable f16; const result = ${input.split('\n').at(-1)};`);
  if (errors !== '') return errors;
  const { type, value } = symbols.get('result').expression;
  return `${type.name}\n${ir.spellValue(type, value)}`;
});

const TYPE_FLAGS = ['isConstructible', 'isHostShareable', 'hasAtomic', 'hasArray', 'hasPadding'];

/** The input declares the type `T`. */
fixtures('types.txt', ({ input }) => {
  const { symbols, errors } = symbolsOf(`enable f16; ${input}`);
  if (errors !== '') return errors;
  const { type } = symbols.get('T');
  const { name, size, align, stride, footprint, depth, scalarCount } = type;
  return [
    `${name}: size ${size}, least ${ir.minimumSize(type)}, align ${align}, stride ${stride}, known at ${footprint}`,
    [`depth ${depth}`, `${scalarCount} scalars`, ...TYPE_FLAGS.filter((flag) => type[flag])].join(', '),
    ...(type.members ?? []).map((member) => `  ${member.name} at ${member.offset}, size ${member.size}`),
  ].join('\n');
});

const BUILTIN_FACTS = [
  'memory',
  'mayIgnoreResult',
  'stages',
  'needs',
  'collective',
  'uniformParameter',
  'varies',
  'constantParameters',
];

function describeBuiltin(builtin) {
  const facts = BUILTIN_FACTS.filter((fact) => builtin[fact] !== undefined).map((fact) => `${fact}: ${builtin[fact]}`);
  const overloads = builtin.overloads.map((overload) => `  ${ir.describeOverload(overload)}`);
  return [[builtin.name, ...(builtin.evaluate ? ['const'] : []), ...facts].join('; '), ...overloads].join('\n');
}

const TABLES = {
  functions: ({ pattern }) =>
    [...ir.BUILTINS.values()].filter(({ name }) => new RegExp(pattern).test(name)).map(describeBuiltin),
  values: () =>
    Object.entries(ir.BUILTIN_VALUES).map(
      ([name, { type, ...rest }]) => `${name}: ${type?.name} ${JSON.stringify(rest)}`,
    ),
  formats: () =>
    [...ir.CORE_TEXEL_FORMATS, ...ir.TIER1_TEXEL_FORMATS].map(
      (format) =>
        `${format}: ${ir.texelChannelType(format).name}${ir.CORE_TEXEL_FORMATS.includes(format) ? '' : ', tier 1'}`,
    ),
  extensions: () => [...Object.entries(ir.ENABLE_EXTENSIONS).map((pair) => pair.join(': ')), ...ir.LANGUAGE_EXTENSIONS],
};

fixtures('tables.txt', ({ settings }) => TABLES[settings.table](settings).join('\n'));

const TRAITS = [
  'RUNTIME',
  'OVERRIDDEN',
  'READS_LOCAL',
  'READS_OUTER',
  'WRITES_LOCAL',
  'WRITES_OUTER',
  'CALLS',
  'USES_GLOBAL',
  'USES_HANDLE',
  'COLLECTIVE',
  'DISCARDS',
  'DECIDED',
  'DIVIDES_UNSIGNED',
];
const EXITS = ['EXIT_NEXT', 'EXIT_BREAK', 'EXIT_CONTINUE', 'EXIT_RETURN'];

/** For each statement of the last function. */
fixtures('traits.txt', ({ input }) => {
  const { module, errors } = checked(input);
  if (module === null) return errors;
  const namesOf = (names, bits) => names.filter((name) => bits & Reflect.get(ir, name)).join(' ');
  const { body, traits } = module.functions.at(-1);
  const lines = body.map(
    (each) =>
      `${input.slice(each.start, each.end)}\n  ${`${namesOf(EXITS, each.exits)} ${namesOf(TRAITS, each.traits)}`.trim()}`,
  );
  return [...lines, `a call: ${namesOf(TRAITS, traits)}`].join('\n');
});

/** The IR as an emitter gets it, and what the host is told of it. */
fixtures('programs.txt', ({ input }) => {
  let text = '';
  const dumpIR = (_, dump) => {
    text = dump;
  };
  const { ok, diagnostics, entryPoints, bindings } = compile(input, { target: 'wgsl', dumpIR, validateIR: true });
  if (!ok) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  return [text, ...[...entryPoints, ...bindings].map((row) => JSON.stringify(row))].join('\n');
});
