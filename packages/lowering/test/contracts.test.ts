import { join } from 'node:path';
import { compile } from '@wgslc/compiler';
import { createMslEmitter } from '@wgslc/emit-msl';
import {
  ARRAY_LENGTHS,
  CONTINUING_BLOCKS,
  globalsByFunction,
  RESOURCE_PARAMETERS,
  UNGUARDED_INDICES,
} from '@wgslc/wgsl-ir';
import { expect, test } from 'vitest';
import { loweringOnly } from '../../../conformance/interpreter/index.ts';
import { describeFixtures } from '../../../conformance/support/fixtures.ts';
import { printMetal } from '../../emit-msl/src/print/program.ts';
import * as lowering from '../src/index.ts';

const SOURCE = `@group(0) @binding(0) var<storage, read_write> data: array<u32>;
  @compute @workgroup_size(1) fn main() { loop { data[data[0]]++; continuing { break if data[1] > 0; } } }`;

function messagesOf(target) {
  return compile(SOURCE, { target, validateIR: true }).diagnostics.map(({ message }) => message);
}

const faultsOf = (...passes) =>
  messagesOf(loweringOnly((program, context) => lowering.runPasses(passes, program, context)));
const idle = (contract) => ({ name: 'idle', needsRemoved: [], removes: [], run: () => true, ...contract });
const contractOf = (...rules) => new lowering.RuleSet(rules).contract;

test('a pass refuses to run before what it needs', () => {
  expect(faultsOf(lowering.FLATTEN_ENTRY_POINTS, lowering.ZERO_WORKGROUP_MEMORY)).toEqual([]);
  expect(faultsOf(lowering.ZERO_WORKGROUP_MEMORY, lowering.FLATTEN_ENTRY_POINTS)).toEqual([
    'internal error: zero-workgroup-memory needs entry points with results, structures or linear indices removed, but no pass before it does that',
  ]);
});

test('a pass that leaves what it claims to remove is caught', () => {
  expect(faultsOf(idle({ removes: [CONTINUING_BLOCKS] }))).toEqual([
    expect.stringContaining('should have been removed'),
  ]);
});

test('a pass that brings a form back must say so, and then it is no longer removed', () => {
  const clamp = lowering.localRewrites('clamp', new lowering.RuleSet([lowering.CLAMP_INDICES]));
  const noLengths = idle({ removes: [ARRAY_LENGTHS] });
  expect(faultsOf(noLengths, clamp)).toEqual([]);
  expect(faultsOf(noLengths, { ...clamp, adds: [] })).toEqual([expect.stringContaining('calls of arrayLength should')]);
  expect(faultsOf(noLengths, clamp, idle({ needsRemoved: [ARRAY_LENGTHS] }))).toEqual([
    expect.stringContaining('idle needs calls'),
  ]);
});

test('the contract of a list of rules follows their order', () => {
  const { NORMALIZE_VIEWS, CLAMP_INDICES } = lowering;
  const lengths = lowering.computeLengths(false);
  expect(contractOf(NORMALIZE_VIEWS, CLAMP_INDICES, lengths)).toMatchObject({
    needsRemoved: [RESOURCE_PARAMETERS],
    adds: [],
  });
  expect(contractOf(NORMALIZE_VIEWS, CLAMP_INDICES, lengths).removes).toEqual(
    expect.arrayContaining([ARRAY_LENGTHS, UNGUARDED_INDICES]),
  );
  expect(contractOf(NORMALIZE_VIEWS, lengths, CLAMP_INDICES).removes).not.toContain(ARRAY_LENGTHS);
  expect(() => contractOf(CLAMP_INDICES, { needsRemoved: [ARRAY_LENGTHS] })).toThrow('one before it writes them');
});

test('a printer refuses a program that was not lowered', () => {
  const resourcesOf = (program) => ({ globals: globalsByFunction(program), slots: new Map() });
  expect(messagesOf(createMslEmitter())).toEqual([]);
  expect(messagesOf(loweringOnly((program, context) => printMetal(program, resourcesOf(program), context)))).toEqual([
    expect.stringContaining('the printer needs entry points'),
  ]);
});

/** The input is the options. The output has the names under which `dumpIR` shows each pass. */
describeFixtures(join(import.meta.dirname, 'fixtures/order.txt'), ({ input }) => {
  const { target, ...options } = JSON.parse(input);
  const shared = loweringOnly((program, context) => lowering.lowerProgram(program, context, target));
  const names = [];
  const { diagnostics } = compile(options.dialect ? `${SOURCE} @fragment fn wide() { var n: u64; }` : SOURCE, {
    ...options,
    target: typeof target === 'string' ? target : shared,
    dumpIR: (name) => names.push(name),
  });
  expect(diagnostics).toEqual([]);
  return names.join('\n');
});
