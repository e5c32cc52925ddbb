import { addWithContinueAfter, type Rule, type RuleBuilder } from '@wgslc/lowering';
import { EXIT_CONTINUE, type SwitchStatement } from '@wgslc/wgsl-ir';

function continueAfter(choice: SwitchStatement, b: RuleBuilder): boolean {
  if ((choice.exits & EXIT_CONTINUE) === 0) return false;
  addWithContinueAfter(b, [choice], ([replaced]) => replaced);
  return true;
}

/**
 * Mesa 22.3 gives wrong values where a `continue` stands inside two `switch` statements, so none stands in any.
 * `conformance/opengl/test/faults.test.ts` shows the fault.
 */
export const CONTINUE_AFTER_SWITCHES: Rule = { statements: { switch: continueAfter } };
