import { LIMITS } from '@wgslc/source';
import { describe, expect, test } from 'vitest';
import { isPredeclared } from '../src/index.ts';
import { checkText } from './support.ts';

const namesOf = (list) => [...list].map(({ name }) => name);
const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join(' ');
const saidOf = (text) => checkText(text).diagnostics.map(({ code, message }) => `${code}: ${message}`);

describe('a checked module', () => {
  test('lists its declarations in the order of their dependencies, and its entry points as written', () => {
    const { module } = checkText(`
      @compute @workgroup_size(size) fn first() { tile[0] = helper(); }
      @fragment fn second() {}
      fn helper() -> u32 { return outer.inner.a + LIMIT; }
      var<private> outer: Outer;
      var<workgroup> tile: array<u32, size * 2>;
      struct Outer { inner: Inner }
      struct Inner { a: u32 }
      override size = base;
      override base = 4;
      const LIMIT = 7u;`);
    expect(namesOf(module.entryPoints)).toEqual(['first', 'second']);
    expect(namesOf(module.structs)).toEqual(['Inner', 'Outer']);
    expect(namesOf(module.globals)).toEqual(['tile', 'outer']);
    expect(module.overrides.map(({ name, isDeclared }) => [name, isDeclared])).toEqual([
      ['base', true],
      ['size', true],
      ['size * 2', false],
    ]);
    expect([...module.constants].map(([name, { value }]) => [name, value])).toEqual([['LIMIT', 7]]);
    expect(
      module.entryPoints.map(({ functions, globals, overrides }) => [functions, globals, overrides].map(namesOf)),
    ).toEqual([
      [
        ['helper', 'first'],
        ['tile', 'outer'],
        ['base', 'size', 'size * 2'],
      ],
      [['second'], [], []],
    ]);
  });

  test.each([
    [40, 'n'.repeat(36).concat(' + 1')],
    [41, '…'],
  ])('names an override-expression of %i characters', (length, name) => {
    const text = `${'n'.repeat(length - 4)} + 1`;
    const { module } = checkText(`override ${text.slice(0, -4)} = 1; var<workgroup> a: array<u32, ${text}>;`);
    expect(module.overrides[1].name).toBe(name);
  });

  test('has the language extensions that it requires or uses', () => {
    const { module } = checkText('enable f16; requires buffer_view; fn f(p: ptr<function, vec2h>) { p.x = 1h; }');
    expect([...module.languageExtensions]).toEqual(['buffer_view', 'pointer_composite_access']);
  });

  test("has a ray's structures once, for the host to lay out", () => {
    const { module } = checkText('fn f(a: RayDesc, b: RayDesc) { var q: ray_query; }', { dialect: 'wgpu' });
    expect(namesOf(module.structs)).toEqual(['RayDesc']);
  });

  test('keeps aside what control cannot reach', () => {
    const text =
      'fn f() { loop { break; continuing { g(); break if g(); } } return; g(); } fn g() -> bool { return true; } @fragment fn main() { f(); }';
    const [{ unreachable }] = checkText(text).module.entryPoints;
    expect([...unreachable].map(([{ name }, block]) => [name, block.length])).toEqual([['f', 3]]);
  });

  test.each([
    [false, ['main']],
    [true, ['group', 'main']],
  ])('has its tests apart, with `keepsDebugging` %s', (keepsDebugging, entryPoints) => {
    const text = `var<private> p: u32;
      @test @workgroup_size(2) fn group() {} @test fn single() {}
      @fragment fn main() { print(1, p); }`;
    const { module } = checkText(text, { dialect: 'project', keepsDebugging });
    const textOf = ({ start, end }) => text.slice(start, end);
    expect(namesOf(module.entryPoints)).toEqual(entryPoints);
    expect(namesOf(module.tests)).toEqual(['group', 'single']);
    expect(module.unshipped.map((each) => [textOf(each), each.kept?.map(textOf)])).toEqual([
      ['@test @workgroup_size(2) fn group() {}', undefined],
      ['@test fn single() {}', undefined],
      ['print(1, p)', ['p']],
    ]);
  });

  test('has no deep expression, even where only overrides can stand in for its parts', () => {
    const sum = (name) => `${name} ${times(200, () => `+ ${name}`)}`;
    const { module } = checkText(
      `override o = 1; override all = ${sum('o')}; fn f(n: i32) -> i32 { return ${sum('n')}; }`,
    );
    const { body } = module.functions[0];
    expect(module.overrides.map(({ initializer }) => initializer.depth)).toEqual([1, 48, 48, 48, 48, 13]);
    expect(body.map(({ value }) => value.depth)).toEqual([48, 48, 48, 48, 13]);
    expect(body[0].variable.name).toBe('partial');
  });
});

test('the linker is told which names are predeclared', () => {
  const names = ['vec2f', 'array', 'min', 'bitcast', 'read', 'print', 'expectUlpVec3', 'expected', 'main'];
  expect(names.filter((name) => !isPredeclared(name))).toEqual(['expected', 'main']);
});

describe('the limit on', () => {
  test('the depth of a type', () => {
    const nested = (depth) =>
      `alias T0 = u32; ${times(depth, (level) => `alias T${level + 1} = array<T${level}, 1>;`)}`;
    expect(saidOf(nested(LIMITS.typeDepth))).toEqual([]);
    expect(saidOf(nested(LIMITS.typeDepth + 2))).toEqual([
      'limit-exceeded: this type is nested more than 255 deep, which is the limit',
    ]);
  });

  // The rows of a zero value are shared, so these are quick to make.
  const LARGEST = `array<array<u32, 1024>, ${LIMITS.constantScalars / 1024}>()`;

  test('one constant', () => {
    expect(saidOf(`const a = ${LARGEST};`)).toEqual([]);
    expect(saidOf(`const a = ${LARGEST}; const b = array(a, a); const c: u32 = b;`)).toEqual([
      'limit-exceeded: this value has 2097152 scalars; the limit for one constant is 1048576',
    ]);
  });

  test('all constants together', () => {
    const fitting = times(
      LIMITS.moduleConstantScalars / LIMITS.constantScalars,
      (index) => `const a${index} = ${LARGEST};`,
    );
    expect(saidOf(`${fitting} const v = vec4f();`)).toEqual([]);
    expect(saidOf(`${fitting} const b = array(1);`)).toHaveLength(1);
    expect(saidOf(`${fitting} const b: u32 = array(1); const c = array(2);`)).toEqual([
      "limit-exceeded: the module's constant arrays and structures have over 4194304 scalars, which is the limit",
    ]);
  });
});
