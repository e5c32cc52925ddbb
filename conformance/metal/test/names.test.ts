import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { casesDirectory } from '../../support/cases.ts';
import { describeRequiring } from '../../support/requirements.ts';
import { checkMetalWithClang } from '../check.ts';
import { lackingClang } from '../toolchain.ts';

const NAMES = join(casesDirectory(), 'metal-names.tsv');

/** A function's name, so that macros with parameters expand too, and a constant's, so that functions clash too. */
function declaring([name, kind]) {
  const use = kind === 'macro' ? `int ${name}(int a);` : `constant int ${name} = 1; int f() { return ${name}; }`;
  return { id: name, msl: `#include <metal_stdlib>\nusing namespace metal;\n${use}` };
}

describeRequiring(
  "the Metal checker, on the names of Apple's headers",
  lackingClang() ?? (existsSync(NAMES) ? null : 'the case file metal-names.tsv'),
  () => {
    test('lets no shader declare one of them', async () => {
      const taken = readFileSync(NAMES, 'utf8').trim().split('\n');
      const rows = [...taken, 'free_name\ttype', 'FREE_NAME\tmacro'].map((line) => line.split('\t'));
      const verdicts = await checkMetalWithClang(rows.map(declaring));
      expect(verdicts.filter(({ ok }) => ok).map(({ id }) => id)).toEqual(['free_name', 'FREE_NAME']);
    });
  },
);
