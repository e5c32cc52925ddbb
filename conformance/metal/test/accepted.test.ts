import { expect, test } from 'vitest';
import { lackingCases, readCases } from '../../support/cases.ts';
import { describeRequiring } from '../../support/requirements.ts';
import { checkMetalWithClang } from '../check.ts';
import { lackingClang } from '../toolchain.ts';

describeRequiring(
  "the Metal checker, on shaders that Apple's compiler accepts",
  lackingClang() ?? lackingCases('metal-accepted'),
  () => {
    test('refuses only program-scope matrices, as compilers of 2021 did', async () => {
      const cases = readCases('metal-accepted').filter((_, index) => process.env.WGSLC_UNSAMPLED || index % 7 === 0);
      const verdicts = await checkMetalWithClang(cases);
      const refused = verdicts.filter((verdict) => !verdict.ok);
      const constructsMatrix = /needs a global constructor.*\n.*(float|half)\dx\d\(.*\n.*\n1 error generated/;
      expect(refused.filter((verdict) => !constructsMatrix.test(verdict.log))).toEqual([]);
      expect(refused.length).toBeLessThan(verdicts.length / 100);
    });
  },
);
