/** Random control flow gets Tint's verdict on its uniformity. Where only Tint refuses, we must warn, and only there. */
import { check } from '@wgslc/compiler';
import { judgeOnDawn, lackingDawn, type Verdict as TintVerdict } from '../dawn/index.ts';
import { generateControlFlow } from '../generator/index.ts';
import { apart, failed, PASSED, type Suite, type Verdict } from '../runner/suite.ts';
import { describeErrors } from './verdicts.ts';

const PROGRAMS = 20_000;

function judgeProgram(wgsl: string, { messages }: TintVerdict): Verdict {
  const result = check(wgsl);
  const tintError = messages.find(({ severity }) => severity === 'error')?.message;
  const isOtherError = result.diagnostics.some(
    ({ severity, code }) => severity === 'error' && !code.endsWith('-uniformity'),
  );
  const warns = result.diagnostics.some(({ code }) => code === 'chrome-uniformity');
  if (isOtherError || (result.ok && !warns) !== (tintError === undefined))
    return failed(`Tint: ${tintError ?? 'accepted'}\nwgslc: ${describeErrors(result) || 'accepted'}\n${wgsl}`);
  return warns ? apart('the specification accepts it and Tint does not, which we warn of') : PASSED;
}

export const CONTROL_FLOW_VERDICTS: Suite<{ readonly id: string; readonly seed: number }> = {
  name: 'control-flow',
  lacking: lackingDawn,
  cases: () => Array.from({ length: PROGRAMS }, (_, seed) => ({ id: `seed ${seed}.`, seed })),
  sampleEvery: 20,
  async judge(cases) {
    const programs = cases.map(({ seed }) => generateControlFlow(seed));
    return (await judgeOnDawn(programs)).map((verdict, index) =>
      'messages' in verdict ? judgeProgram(programs[index], verdict) : apart('Tint crashes'),
    );
  },
};
