/** A program must compute the same values however it is split into modules, and whichever names clash. */
import { compile } from '@wgslc/compiler';
import { instantiate } from '@wgslc/cpu';
import fc from 'fast-check';
import { expect, test } from 'vitest';

/** Few, so that they clash: with each other, with locals, with built-ins, and with what the linker makes up. */
const NAMES = ['a', 'b', 'max', 'min', 'x', 'a_1', 'a_m1', 'x_1', 'total_m0'];
const MODULES = ['main', 'm0', 'm1', 'deep/m1'];
const FORMS = ['inline', 'import', 'alias', 'module', 'super'];

const itemArbitrary = fc.record({
  kind: fc.constantFrom('const', 'fn', 'var', 'struct'),
  name: fc.constantFrom(...NAMES),
  module: fc.constantFrom(...MODULES),
  local: fc.constantFrom(...NAMES),
  uses: fc.array(fc.record({ target: fc.nat(), form: fc.constantFrom(...FORMS), alias: fc.constantFrom(...NAMES) }), {
    maxLength: 3,
  }),
  isConditional: fc.boolean(),
});

/** Writes an item. `refer` spells another, and `builtin` says whether `max` still means the built-in. */
function declare({ kind, name, local, uses }, index, items, refer, builtin) {
  const earlier = items
    .slice(0, index)
    .filter((other) => kind === 'fn' || other.kind === 'const' || other.kind === 'struct');
  const terms = (earlier.length === 0 ? [] : uses).map((use, position) => {
    const target = earlier[use.target % earlier.length];
    const spelled = refer(target, use, kind === 'fn' ? local : null);
    const value = {
      const: spelled,
      var: spelled,
      fn: `${spelled}(${position}u)`,
      struct: `${spelled}(${position}u).v${target.index}`,
    }[target.kind];
    return `${value} * ${position + 2}u`;
  });
  const sum = [`${index + 1}u`, ...terms].join(' + ');
  if (kind === 'struct') return `struct ${name} { v${index}: u32 }`;
  if (kind !== 'fn') return `${kind === 'var' ? 'var<private>' : kind} ${name} = (${sum}) % 1000u;`;
  return `fn ${name}(${local}: u32) -> u32 { return ${builtin && local !== 'max' ? `max(${local}, 1u)` : `select(${local}, 1u, ${local} < 1u)`} + ${sum}; }`;
}

function totalOf(items) {
  return {
    kind: 'fn',
    name: 'total',
    module: 'main',
    local: 'x',
    uses: items.map((_, target) => ({ target, form: FORMS[target % 5], alias: NAMES[target % 9] })),
    index: items.length,
  };
}

function whole(items) {
  const unique = items.map((item) => ({ ...item, name: item.name === 'total' ? 'total' : `item${item.index}` }));
  return unique.map((item, index) => declare(item, index, unique, ({ name }) => name, false)).join('\n');
}

function moduleText(module, items) {
  const own = items.filter((item) => item.module === module);
  const meanings = new Map(own.map((item) => [item.name, item]));
  const imports = new Set();
  const builtin = !meanings.has('max');
  const refer = (target, { form, alias }, local) => {
    const path = `package::${target.module.replace('/', '::')}`;
    const name = form === 'alias' ? alias : target.name;
    if (form === 'super')
      return `${module.replace(/\w+\/?/g, 'super::')}${path.slice('package::'.length)}::${target.name}`;
    if (form === 'module') {
      imports.add(`import ${path} as of_${MODULES.indexOf(target.module)};`);
      return `of_${MODULES.indexOf(target.module)}::${target.name}`;
    }
    const isFree = name !== local && !(builtin && name === 'max') && (meanings.get(name) ?? target) === target;
    if (form === 'inline' || !isFree) return `${path}::${target.name}`;
    if (!meanings.has(name)) imports.add(`import ${path}::${target.name} as ${name};`);
    meanings.set(name, target);
    return name;
  };
  const declarations = own.map((item) => {
    const text = declare(item, item.index, items, refer, builtin);
    return item.isConditional ? `@if(!ON) const ${item.name} = 0;\n@else ${text}` : text;
  });
  return [...imports, ...declarations].join('\n');
}

function valueOfTotal(source, options = {}) {
  const shader = instantiate(source, options);
  expect(shader.diagnostics, source).toEqual([]);
  return shader.call('total', [3]);
}

test('a program that is split over modules gives the same value, linked and as one standard module', () => {
  const property = fc.property(fc.array(itemArbitrary, { minLength: 4, maxLength: 14, size: 'max' }), (drawn) => {
    const distinct = drawn.filter(
      (item, index) => drawn.findIndex(({ name, module }) => name === item.name && module === item.module) === index,
    );
    const parts = distinct.map((item, index) => ({ ...item, index }));
    const items = [...parts, totalOf(parts)];
    const files = Object.fromEntries(MODULES.map((module) => [`${module}.wesl`, moduleText(module, items)]));
    const options = { path: 'main.wesl', files, defines: { ON: true } };
    const expected = valueOfTotal(whole(items));
    expect(valueOfTotal(files['main.wesl'], options)).toBe(expected);
    for (const minify of [false, true])
      expect(
        valueOfTotal(compile(files['main.wesl'], { ...options, target: 'wgsl', minify }).code, { dialect: 'standard' }),
      ).toBe(expected);
  });
  fc.assert(property, { seed: 15, numRuns: 300 });
});
