import { demoteToHelper, type Pass } from '@wgslc/lowering';
import { blockTraits, COLLECTIVE, DISCARDS, type Program, walk } from '@wgslc/wgsl-ir';
import { hasDemotion } from '../binary/versions.ts';

const KEEP_DEMOTION = demoteToHelper('demotes');
const DEFER_KILL = demoteToHelper('terminates');

function discardsInContinuing(program: Program): boolean {
  let isFound = false;
  for (const fn of program.functions) {
    walk(fn.body, {
      traits: DISCARDS,
      statement: (statement) => {
        isFound ||= statement.kind === 'loop' && (blockTraits(statement.continuing) & DISCARDS) !== 0;
      },
    });
  }
  return isFound;
}

/** Ending an invocation at once is fastest, and shows only in derivatives and subgroup operations. */
function mayKillAtOnce(program: Program): boolean {
  const both = DISCARDS | COLLECTIVE;
  const isObserved = program.entryPoints.some((entry) => (blockTraits(entry.function.body) & both) === both);
  // Control may leave a continue construct only through its last block.
  return !isObserved && !discardsInContinuing(program);
}

export function lowerDiscard(minorVersion: number): Pass {
  if (hasDemotion(minorVersion)) return KEEP_DEMOTION;
  return {
    ...DEFER_KILL,
    run: (program, context) => mayKillAtOnce(program) || DEFER_KILL.run(program, context),
  };
}
