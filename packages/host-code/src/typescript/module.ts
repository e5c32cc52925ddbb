/** The JavaScript that stands for an imported shader. Every export is pure, so a bundler drops those that go unused. */

import type { CompileSuccess, MemoryLayout } from '@wgslc/compiler';
import type { HostView } from '@wgslc/compiler/internal';
import { scalarBytes } from '../runtime/shape.ts';
import {
  byName,
  dataExports,
  exportedConstants,
  hasOwnExport,
  isFree,
  structIndices,
  typedBuffers,
  vertexInputs,
} from './exports.ts';
import { literal } from './literals.ts';

const PURE = '/* @__PURE__ */';

/** Source text for the runtime's `Shape`. */
function shapeOf(layout: MemoryLayout, indices: ReadonlyMap<string, number>): string {
  switch (layout.kind) {
    case 'scalar':
      return literal(layout.scalar);
    case 'vector':
      return literal({ element: layout.scalar, count: layout.count, stride: scalarBytes(layout.scalar) });
    case 'matrix':
      return literal({
        element: layout.scalar,
        count: layout.columns * layout.rows,
        stride: layout.stride,
        rows: layout.rows,
      });
    case 'array':
      return `{ element: ${shapeOf(layout.element, indices)}, count: ${layout.count}, stride: ${layout.stride}, isArray: true }`;
    case 'struct':
      return `shape${indices.get(layout.name)}`;
    case 'buffer':
      throw new Error('an opaque buffer has no shape');
  }
}

function helperCall(name: string, shape: string, { size, align }: Pick<MemoryLayout, 'size' | 'align'>): string {
  return `${PURE} bufferHelper(${literal(name)}, ${shape}, ${size}, ${align})`;
}

/** `runtime` is what the module imports the helpers from. */
export function shaderModule(code: string, reflection: HostView, runtime: string): string {
  const indices = structIndices(reflection);
  const lines = [
    `import { bufferHelper, constantsHelper, vertexHelper } from ${JSON.stringify(runtime)};`,
    `export default ${literal(code)};`,
    ...Object.entries(dataExports(reflection)).map(([name, value]) => `export const ${name} = ${literal(value)};`),
    `export const constants = ${PURE} constantsHelper(overrides, ${literal(reflection.entryPoints.map(({ overrides }) => overrides))});`,
    ...exportedConstants(reflection).map(
      ({ name, value }, index) => `const const${index} = ${literal(value)};\nexport { const${index} as ${name} };`,
    ),
  ];
  if (isFree('consts', reflection))
    lines.push(
      `export const consts = ${literal(Object.fromEntries(reflection.constants.map(({ name, value }) => [name, value])))};`,
    );
  if (isFree('vertexBuffers', reflection))
    lines.push(`export const vertexBuffers = ${PURE} vertexHelper(${literal(vertexInputs(reflection))});`);
  for (const [index, struct] of reflection.structs.entries()) {
    const members = struct.members.map(
      ({ name, offset, memoryLayout }) => `[${literal(name)}, ${offset}, ${shapeOf(memoryLayout, indices)}]`,
    );
    lines.push(
      `const shape${index} = { members: [${members.join(', ')}] };`,
      `const struct${index} = ${helperCall(struct.name, `shape${index}`, struct)};`,
    );
    if (hasOwnExport(struct.name)) lines.push(`export { struct${index} as ${struct.name} };`);
  }
  const structs = reflection.structs.map(({ name }, index) => `${literal(name)}: struct${index}`);
  const buffers = typedBuffers(reflection).map(
    ({ name, memoryLayout }) => `${literal(name)}: ${helperCall(name, shapeOf(memoryLayout, indices), memoryLayout)}`,
  );
  lines.push(`export const structs = { ${structs.join(', ')} };`, `export const buffers = { ${buffers.join(', ')} };`);
  return `${lines.join('\n')}\n`;
}

export function compiledModule({ code, entryPoints, bindings }: CompileSuccess): string {
  return `export default ${typeof code === 'string' ? literal(code) : `${PURE} new Uint32Array([${code.join()}])`};
export const entryPoints = ${literal(byName(entryPoints))};
export const bindings = ${literal(bindings)};
`;
}
