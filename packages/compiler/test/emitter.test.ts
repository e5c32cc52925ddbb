import { printProgram } from '@wgslc/wgsl-ir';
import { expect, test } from 'vitest';
import { globalsByFunction, lowerProgram } from '../src/emitter-api.ts';
import { compile } from '../src/index.ts';

const SOURCE = `
  @group(0) @binding(0) var<storage, read_write> data: array<i32, 8>;
  @group(0) @binding(1) var video: texture_external;
  var<workgroup> total: i32;
  fn halve(p: ptr<storage, i32, read_write>) { *p /= total; }
  @compute @workgroup_size(1) fn main() {
    loop { halve(&data[data[0] + 1]); continuing { break if textureDimensions(video).x > 0; } }
  }`;

/** The program as a user's emitter sees it after lowering. */
function lowered(lowering, guards) {
  const emit = (program, context) =>
    lowerProgram(program, context, lowering) ? { code: printProgram(program), entryPoints: [], bindings: [] } : null;
  const { code, diagnostics } = compile(SOURCE, { target: { name: 'mine', emit }, guards, validateIR: true });
  expect(diagnostics).toEqual([]);
  return code;
}

test.each([
  ['bounds', 'min(u32('],
  ['arithmetic', 'wgsl_divide('],
  ['loops', 'passes_left'],
  ['workgroupZeroing', 'total = 0i;'],
])('an emitter gets the %s guard unless the caller turns it off', (guard, sign) => {
  expect(lowered()).toContain(sign);
  expect(lowered({}, { [guard]: false })).not.toContain(sign);
});

test.each([
  [{ pointers: 'invocation-memory' }, 'ref<storage'],
  [{ cControlFlow: true }, 'break if'],
  [{ wrapSignedArithmetic: true }, '+ 1i)'],
])('%j takes away what the target cannot say', (lowering, sign) => {
  expect(lowered()).toContain(sign);
  expect(lowered(lowering)).not.toContain(sign);
});

test('an emitter finds the resources that lowering adds', () => {
  const emit = (program, context) => {
    lowerProgram(program, context);
    const globals = globalsByFunction(program).get(program.entryPoints[0].function);
    return { code: globals.map(({ name }) => name).join(), entryPoints: [], bindings: [] };
  };
  expect(compile(SOURCE, { target: { name: 'mine', emit } }).code).toBe('data,video_parameters,total');
});
