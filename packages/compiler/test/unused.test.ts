import { expect, test } from 'vitest';
import { debugShaders } from '../src/debug.ts';
import { check } from '../src/index.ts';

const files = { 'm.wesl': 'const a = 1; const b = 2; const c = 3;' };
const unusedIn = (source) => check(source, { files, unused: true }).diagnostics;

function mended(source) {
  const [first] = unusedIn(source);
  if (first === undefined) return source;
  const [{ offset, length, text }] = first.fixes;
  return mended(source.slice(0, offset) + text + source.slice(offset + length));
}

test('each unused name is told, and its fix leaves a valid shader that does the same', () => {
  const source = `import package::m::{a, b};
import package::m::c;
@group(0) @binding(0) var<uniform> idle: f32;
var<private> count: u32;
fn helper() {}
fn next() -> u32 { count++; return count; }
@compute @workgroup_size(b) fn main() {
  let plain = 1;
  let effect = next();
  for (var i = 0; ; ) { break; }
}
`;
  expect(unusedIn(source).map(({ message }) => message.slice(4, -14))).toEqual([
    'import `a`',
    'import `c`',
    'binding `idle`',
    'function `helper`',
    'variable `plain`',
    'variable `effect`',
    'variable `i`',
  ]);
  expect(mended(source)).toBe(`import package::m::{b};
var<private> count: u32;
fn next() -> u32 { count++; return count; }
@compute @workgroup_size(b) fn main() {
  _ = next();
  for (; ; ) { break; }
}
`);
  expect(check(source, { files }).diagnostics).toEqual([]);
});

test.each([
  'fn for_others() {}',
  'fn f(parameter: u32) { let _spare = 1; }',
  'import package::m::a; fn f() { let v = 1; @if(X) _ = v + a; }',
  'public import package::n::d; public fn shared_out() {} @test fn t() {} @fragment fn main() {}',
])('%s has none', (source) => {
  expect(check(source, { files: { ...files, 'n.wesl': 'public const d = 1;' }, unused: true }).diagnostics).toEqual([]);
});

test('`debugShaders` reports what is wrong with code made at run time, and passes the call on', () => {
  const reports = [];
  const device = new (class {
    features = new Set(['texture-compression-bc']);
    createShaderModule(descriptor) {
      return [this, descriptor];
    }
  })();
  const undo = debugShaders(device, { report: (text) => reports.push(text) });
  const descriptor = { label: 'sky', code: 'enable f16;' };
  expect(device.createShaderModule(descriptor)).toEqual([device, descriptor]);
  device.createShaderModule({ code: 'const a = 1;' });
  undo();
  device.createShaderModule(descriptor);
  expect(reports).toEqual([expect.stringMatching(/shader-f16.*\n.*sky:1:8/)]);
});
