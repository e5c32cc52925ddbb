import { isHandle, VOID } from '@wgslc/wgsl-ir';
import type { PlainValue } from '../api/reports.ts';
import { RunError } from '../api/run-error.ts';
import { describeGiven, readValue, writeValue } from '../host/plain-values.ts';
import type { Target } from '../prepare/machines.ts';
import type { Execution } from './execution.ts';

function checkCount({ function: { name, parameters } }: Target, args: unknown): void {
  if (!Array.isArray(args))
    throw new RunError(`the arguments of \`${name}\` must be a list, but are ${describeGiven(args)}`);
  if (args.length === parameters.length) return;
  const listed = parameters.map((parameter) => `\`${parameter.name}: ${parameter.type.name}\``).join(', ');
  const takes = parameters.length === 0 ? 'no arguments' : listed;
  throw new RunError(`\`${name}\` takes ${takes}, but is given ${args.length} argument${args.length === 1 ? '' : 's'}`);
}

/** Gives `undefined` for a function that has no result, or that discards. */
export function call(execution: Execution, target: Target, args: readonly unknown[]): PlainValue | undefined {
  checkCount(target, args);
  const machine = execution.machineFor(target);
  const { entry, parameterOffsets, resultOffset } = machine.kernel;
  const { parameters, returnType } = entry.function;
  for (const [position, parameter] of parameters.entries()) {
    const { kind, type, name } = parameter;
    if (kind === 'pointer' || isHandle(type)) execution.resources.pass(parameter, args, position);
    else writeValue(machine.frames, parameterOffsets[position], type, args[position], ['the argument', name]);
  }
  const { clock } = execution.start(machine, () => [0, 0, 0]);
  clock.startGroup(0);
  machine.run();
  const hasResult = returnType !== VOID && machine.lanes.helpers[0] === 0;
  return hasResult ? readValue(machine.frames, resultOffset, returnType) : undefined;
}
