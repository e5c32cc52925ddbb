/**
 * Only a pointer parameter that is written through may be `inout`. WGSL lets an unused pointer alias memory that the
 * function changes in another way, and copying it out again would undo that change.
 */
import { type FunctionIR, type Program, rootOf, type Variable, WRITES, walk } from '@wgslc/wgsl-ir';

/** For each function that takes pointers, the variables that it writes. */
export type WrittenPointers = ReadonlyMap<FunctionIR, ReadonlySet<Variable>>;

export function findWrittenPointers(program: Program): WrittenPointers {
  const writtenBy = new Map<FunctionIR, Set<Variable>>();
  for (const fn of program.functions) {
    if (!fn.parameters.some(({ kind }) => kind === 'pointer')) continue;
    const written = new Set<Variable>();
    walk(fn.body, {
      traits: WRITES,
      statement: (statement) => statement.kind === 'store' && written.add(rootOf(statement.target)),
      expression: (node) => {
        if (node.kind !== 'call') return;
        for (const [position, argument] of node.args.entries()) {
          const isWritten =
            argument.kind === 'address' && writtenBy.get(node.callee)?.has(node.callee.parameters[position]);
          if (isWritten) written.add(rootOf(argument));
        }
      },
    });
    writtenBy.set(fn, written);
  }
  return writtenBy;
}
