/** Words a uniformity failure, with the chain from the call back to the value that may differ. */
import type { DiagnosticCode, Note, Reporter } from '@wgslc/source';
import type { GraphNode } from './graph.ts';
import type { CallStep, Requirement } from './summary.ts';

const MOST_STEPS_SHOWN = 6;

const CODES: Readonly<Record<Requirement['collective'], DiagnosticCode>> = {
  barrier: 'barrier-uniformity',
  derivative: 'derivative-uniformity',
  subgroup: 'subgroup-uniformity',
};

function describe({ role, subject }: GraphNode): string | null {
  switch (role) {
    case 'condition':
      return 'control flow depends on this condition';
    case 'assigned':
      return `\`${subject}\` gets its value here`;
    case 'mutable-memory':
      return `\`${subject}\` can be written, so invocations may read different values from it`;
    case 'stage-input':
      return `the input \`${subject}\` may differ between invocations`;
    case 'varying-result':
      return `the result of \`${subject}\` may differ between invocations`;
    case 'written-by-call':
      return `\`${subject}\` may write a value that differs between invocations`;
    case 'none':
      return null;
  }
}

/** Keeps both ends of a long chain, which say the most. */
function abridge(notes: Note[]): Note[] {
  if (notes.length <= MOST_STEPS_SHOWN) return notes;
  const half = MOST_STEPS_SHOWN / 2;
  return [
    ...notes.slice(0, half),
    { message: `… through ${notes.length - MOST_STEPS_SHOWN} more steps …` },
    ...notes.slice(-half),
  ];
}

function describeCalls(outermost: CallStep | null): Note[] {
  const notes: Note[] = [];
  for (let step = outermost; step !== null; step = step.inner) {
    const { callee, parameter, at } = step;
    const message =
      parameter === null
        ? `so this call of \`${callee}\` must be in uniform control flow`
        : `so \`${parameter}\` of \`${callee}\` must be uniform here`;
    notes.push({ message, at });
  }
  return notes.reverse();
}

function advise({ builtin, collective }: Requirement): Note[] {
  if (collective === 'barrier') return [];
  const filter = `\`diagnostic(off, ${collective}_uniformity);\` turns this check off`;
  return [
    {
      message:
        builtin === 'textureSample' ? `sample before the branch, or use \`textureSampleLevel\`; ${filter}` : filter,
    },
  ];
}

function describeDemand({ builtin, parameter }: Requirement): string {
  return parameter === null
    ? `\`${builtin}\` must be called in uniform control flow`
    : `\`${parameter}\` of \`${builtin}\` must be uniform`;
}

function describeChain({ via }: Requirement, path: readonly GraphNode[]): Note[] {
  const steps = path.flatMap((node): Note[] => {
    const message = describe(node);
    return message === null ? [] : [{ message, at: node.at }];
  });
  return [...abridge(describeCalls(via)), ...abridge(steps)];
}

export function reportFailure(
  reporter: Reporter,
  requirement: Requirement,
  path: readonly GraphNode[],
  isLenient: boolean,
): void {
  const notes = [...describeChain(requirement, path), ...advise(requirement)];
  const { severity, collective, at } = requirement;
  if (isLenient && severity === 'error') reporter.tolerate(CODES[collective], at, describeDemand(requirement), notes);
  else reporter.report(severity, CODES[collective], at, describeDemand(requirement), notes);
}

export function warnOfTintFailure(reporter: Reporter, requirement: Requirement, path: readonly GraphNode[]): void {
  const message = `this is valid, but Chrome refuses it: ${describeDemand(requirement)}`;
  reporter.report('warning', 'chrome-uniformity', requirement.at, message, [
    ...describeChain(requirement, path),
    { message: 'Chrome assumes that a loop on the way repeats after its last statement; a `for` loop avoids that' },
  ]);
}
