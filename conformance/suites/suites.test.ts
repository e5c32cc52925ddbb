import { expect, test } from 'vitest';
import { listedCases } from '../runner/listed-cases.ts';
import { faultsOf, runSuite } from '../runner/run-suite.ts';
import { describeRequiring } from '../support/requirements.ts';
import { SUITES } from './index.ts';

for (const suite of SUITES) {
  describeRequiring(`conformance suite ${suite.name}`, suite.lacking(), () => {
    test('every case passes or is listed with its reason', async () => {
      const report = await runSuite(suite, { sample: true }, listedCases(suite.listName ?? suite.name));
      expect(faultsOf(report).slice(0, 10)).toEqual([]);
      expect(report.passed).toBeGreaterThan(report.total / 2);
    });
  });
}
