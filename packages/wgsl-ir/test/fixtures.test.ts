import { join } from 'node:path';
import { compile } from '@wgslc/compiler';
import { Reporter, SourceFile } from '@wgslc/source';
import { checkModule } from '@wgslc/wgsl-checker';
import { parse } from '@wgslc/wgsl-parser';
import { describeFixtures } from '../../../conformance/support/fixtures.ts';
import * as ir from '../src/index.ts';

const fixtures = (name, produce) => describeFixtures(join(import.meta.dirname, 'fixtures', name), produce);

function checked(text, settings) {
  const file = new SourceFile(text);
  const reporter = new Reporter(file);
  const module = checkModule(file, parse(file, reporter), reporter, settings);
  return { module, errors: reporter.diagnostics.map(({ code, message }) => `error ${code}: ${message}`).join('\n') };
}

function symbolsOf(text, dialect) {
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
  return { symbols, errors: checked(text, { observer, dialect }).errors };
}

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

function describeBuiltin(builtin, dialect) {
  const facts = BUILTIN_FACTS.filter((fact) => builtin[fact] !== undefined).map((fact) => `${fact}: ${builtin[fact]}`);
  const overloads = builtin.overloads.map((overload) => `  ${ir.describeOverload(overload, dialect)}`);
  return [[builtin.name, ...(builtin.evaluate ? ['const'] : []), ...facts].join('; '), ...overloads].join('\n');
}

const OPERAND_TYPES = 'bool i32 u32 f32 vec2<bool> vec2i vec2u vec2f vec3f mat2x2f mat2x3f mat3x2f array<f32,2>'.split(
  ' ',
);

/** Every pair of the operand types that each operator takes. Operators that take the same are listed together. */
function describeOperators() {
  const { symbols } = symbolsOf(OPERAND_TYPES.map((name, index) => `alias T${index} = ${name};`).join(' '));
  const types = [...symbols.values()].map(({ type }) => type);
  const byRules = new Map();
  for (const operator of '+ - * / % & | ^ && || << >> == != < <= > >='.split(' ')) {
    const rules = types.flatMap((left) =>
      types.flatMap((right) => {
        const result = ir.binaryResultType(operator, left, right);
        return result === null ? [] : `  ${left.name}, ${right.name}: ${result.name}`;
      }),
    );
    const text = [...(ir.isComparison(operator) ? ['  a comparison'] : []), ...rules].join('\n');
    byRules.set(text, [...(byRules.get(text) ?? []), operator]);
  }
  return [...byRules].map(([text, operators]) => `${operators.join(' ')}\n${text}`);
}

const TABLES = {
  functions: ({ pattern, dialect }) =>
    [...ir.BUILTINS.values(), ...(dialect === 'wgpu' ? ir.wgpuBuiltins().values() : [])]
      .filter(({ name }) => new RegExp(pattern).test(name))
      .map((builtin) => describeBuiltin(builtin, dialect)),
  operators: describeOperators,
  rays: () =>
    [...ir.rayTracingTypes()].flatMap(([name, { kind, members }]) => [
      `${name}: ${kind}`,
      ...(members ?? []).map((member) => `  ${member.name}: ${member.type.name}`),
    ]),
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

// These come first, so that they are what builds the lazy tables in a mutation run.
fixtures('tables.txt', ({ settings }) => TABLES[settings.table](settings).join('\n'));

function constantOf(input, dialect) {
  const { symbols, errors } = symbolsOf(`enable f16; const result = ${input.split('\n').at(-1)};`, dialect);
  if (errors !== '') return errors;
  const { type, value } = symbols.get('result').expression;
  return `${type.name}\n${ir.spellValue(type, value)}`;
}

fixtures('constants.txt', ({ input }) => constantOf(input));
fixtures('wgpu-constants.txt', ({ input }) => constantOf(input, 'wgpu'));

function describeSpelling(spelling) {
  if (spelling === null) return 'plain';
  const { name, hexDigits, parts } = spelling;
  const facts = [
    name && `named ${name}`,
    hexDigits !== null && `0x${hexDigits || '…'}`,
    parts && `(${parts.map(describeSpelling).join(', ')})`,
  ];
  return facts.filter(Boolean).join(' ') || 'plain';
}

/** How the value of each `let` is to be written. */
fixtures('spellings.txt', ({ input }) => {
  const { module, errors } = checked(input);
  if (module === null) return errors;
  const describe = (value) =>
    value.kind === 'constant'
      ? describeSpelling(value.spelling)
      : `${value.kind}(${value.args.map(describe).join(', ')})`;
  const tableOf = ({ value }) =>
    module.constantNames.has(value) ? `, the table ${module.constantNames.get(value)}` : '';
  const lines = module.functions
    .at(-1)
    .body.map(({ value }) => `${input.slice(value.start, value.end)}: ${describe(value)}${tableOf(value)}`);
  return lines.join('\n');
});

const TYPE_FLAGS = ['isConstructible', 'isHostShareable', 'hasAtomic', 'hasArray', 'hasPadding'];

/** The input declares the type `T`. */
fixtures('types.txt', ({ input, settings }) => {
  const { symbols, errors } = symbolsOf(`enable f16; ${input}`, settings.dialect);
  if (errors !== '') return errors;
  const { type } = symbols.get('T');
  const { name, size, align, stride, footprint, depth, scalarCount } = type;
  return [
    `${name}: size ${size}, least ${ir.minimumSize(type)}, align ${align}, stride ${stride}, known at ${footprint}`,
    [`depth ${depth}`, `${scalarCount} scalars`, ...TYPE_FLAGS.filter((flag) => type[flag])].join(', '),
    ...(type.members ?? []).map((member) => `  ${member.name} at ${member.offset}, size ${member.size}`),
  ].join('\n');
});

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
fixtures('traits.txt', ({ input, settings: { dialect } }) => {
  const { module, errors } = checked(input, { dialect });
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

/** What each entry point needs of a device for wgpu's extensions, and the first text that needs it. */
fixtures('wgpu-uses.txt', ({ input }) => {
  const { module, errors } = checked(input, { dialect: 'wgpu' });
  if (module === null) return errors;
  const lines = module.entryPoints.flatMap(({ name, wgpu, outputs }) => [
    `${name}${wgpu === null ? ' needs nothing' : ''}`,
    ...[...(wgpu?.features ?? [])].map(
      ([feature, { start, end }]) => `  ${feature}, for ${ir.WGPU_FEATURES[feature]}: «${input.slice(start, end)}»`,
    ),
    ...(wgpu?.nonUniformArrays ?? []).map(({ group, binding }) => `  the index into ${group}.${binding} may differ`),
    ...(wgpu?.testsDepthEarly ? ['  tests depth early'] : []),
    ...outputs.flatMap(({ name, io }) => (io.depthMode === null ? [] : `  ${name} only gets ${io.depthMode}`)),
  ]);
  return lines.join('\n');
});

/** The statements that the checker makes, with the order of evaluation fixed. */
fixtures('statements.txt', ({ input, settings: { dialect, debugging } }) => {
  const { module, errors } = checked(input, { dialect, keepsDebugging: debugging === 'kept' });
  if (module === null) return errors;
  const text = ir.printProgram({ functions: module.functions, entryPoints: [] });
  return text.slice(text.lastIndexOf('\nfn '));
});
