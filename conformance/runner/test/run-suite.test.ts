import { expect, test } from 'vitest';
import { faultsOf, runSuite } from '../run-suite.ts';
import { apart, failed, PASSED } from '../suite.ts';

const VERDICTS = { right: PASSED, wrong: failed('no'), known: failed('no'), mended: PASSED, moot: apart('why') };

const SUITE = {
  name: 'example',
  lacking: () => null,
  cases: () => Object.keys(VERDICTS).map((id) => ({ id })),
  judge: async (cases) => cases.map(({ id }) => VERDICTS[id]),
};

test('a listed failure is excused, and a listed case that passes is reported', async () => {
  const failing = new Map(['known', 'mended'].map((id) => [id, 'a reason']));
  expect(await runSuite(SUITE, {}, { failing, apart: new Map([['moot', 'why']]) })).toMatchObject({
    total: 5,
    passed: 1,
    expectedFailures: 1,
    apart: [{ id: 'moot' }],
    failures: [{ id: 'wrong' }],
    unexpectedPasses: [{ id: 'mended' }],
    mislisted: [],
  });
});

test.each([
  ['one more case set apart', {}, 'moot'],
  ['one fewer', { moot: 'why', right: 'why' }, 'right'],
  ['another reason', { moot: 'because' }, 'moot'],
])('%s fails the run', async (_, listed, id) => {
  const suite = { ...SUITE, cases: () => [{ id: 'right' }, { id: 'moot' }] };
  const report = await runSuite(suite, {}, { failing: new Map(), apart: new Map(Object.entries(listed)) });
  expect(faultsOf(report)).toMatchObject([{ id }]);
});

test('a suite that loses a verdict is an error', async () => {
  await expect(
    runSuite({ ...SUITE, judge: async () => [PASSED] }, {}, { failing: new Map(), apart: new Map() }),
  ).rejects.toThrow('1 verdicts for 5');
});
