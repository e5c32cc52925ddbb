import { compile } from '@wgslc/compiler';
import { Op } from '../src/binary/opcodes.ts';
import { createSpirvEmitter } from '../src/index.ts';

export function tryCompile(source, { spirv, ...options } = {}) {
  return compile(source, { ...options, target: createSpirvEmitter(spirv), validateIR: true });
}

/** The literal string that a list of operands starts with. */
export function textOf(operands) {
  const bytes = new Uint8Array(Uint32Array.from(operands).buffer);
  return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
}

export function instructionsOf(code) {
  const instructions = [];
  for (let at = 5; at < code.length; at += code[at] >>> 16)
    instructions.push({ opcode: code[at] & 0xffff, operands: [...code.subarray(at + 1, at + (code[at] >>> 16))] });
  return instructions;
}

/** Compiles a shader that must be valid, and offers its instructions for inspection. */
export function decode(source, options) {
  const result = tryCompile(source, options);
  if (!result.ok) throw new Error(result.diagnostics.map(({ message }) => message).join('\n'));
  const instructions = instructionsOf(result.code);
  const all = (opcode) => instructions.filter((found) => found.opcode === opcode).map(({ operands }) => operands);
  return {
    ...result,
    instructions,
    all,
    count: (opcode) => all(opcode).length,
    capabilities: all(Op.Capability).flat(),
    /** The literal of each use of a decoration, or `null` for one that has none. */
    decorations: (decoration) =>
      all(Op.Decorate).flatMap(([, kind, literal = null]) => (kind === decoration ? [literal] : [])),
    extended: all(Op.ExtInst).map((operands) => operands[3]),
  };
}

export function computing(declarations, body) {
  return `${declarations}
@group(0) @binding(0) var<storage, read_write> data: array<i32>;
@compute @workgroup_size(4) fn main(@builtin(local_invocation_index) i: u32) { ${body} }`;
}
