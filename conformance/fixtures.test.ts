/** The packages' fixtures are recorded from wgslc itself, so Tint is asked whether they are right. */
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { judgeOnDawn, lackingDawn } from './dawn/index.ts';
import { fixtureFolder, readFixtures } from './support/fixture-files.ts';
import { describeRequiring } from './support/requirements.ts';

/** A fixture says `// tint: refuses` or `// tint: accepts` where Tint's verdict is known to differ. */
async function disagreements(cases) {
  const verdicts = await judgeOnDawn(
    cases.map(({ wgsl }) => wgsl),
    { processes: 1 },
  );
  return cases.flatMap(({ wgsl, isValid, settings: { tint } }, index) => {
    const isExpected = tint === undefined ? isValid : tint.startsWith('accepts');
    return (verdicts[index].status === 'accepted') === isExpected
      ? []
      : `${wgsl}\n${verdicts[index].messages?.[0]?.message}`;
  });
}

/** Compares a constant with its recorded value, scalar by scalar. Floats may differ in their last bits. */
function assertionsOf(type, actual = 'actual', recorded = 'recorded') {
  const array = /^array<(.*), (\d+)>$/.exec(type);
  const matrix = /^mat(\d)x(\d)(.*)/.exec(type);
  if (array !== null || matrix !== null) {
    const [inner, count] = array === null ? [`vec${matrix[2]}${matrix[3]}`, matrix[1]] : array.slice(1);
    return Array.from({ length: count }, (_, at) => assertionsOf(inner, `${actual}[${at}]`, `${recorded}[${at}]`)).join(
      '\n',
    );
  }
  const isFloat = /f32|float/.test(type);
  return `const_assert all(${isFloat ? `abs(${actual} - ${recorded}) <= abs(${recorded}) * 1e-6` : `${actual} == ${recorded}`});`;
}

describeRequiring('fixtures beside Tint', lackingDawn(), () => {
  test("the checker's verdicts are Tint's", async () => {
    const cases = readdirSync(fixtureFolder('wgsl-checker'))
      .flatMap((file) => readFixtures('wgsl-checker', file))
      .filter(({ settings }) => ['dialect', 'without', 'features'].every((key) => settings[key] === undefined))
      .map(({ input, output, settings }) => ({ wgsl: input, isValid: !/^error/m.test(output), settings }));
    expect(await disagreements(cases)).toEqual([]);
  });

  test("the constants are Tint's", async () => {
    const cases = readFixtures('wgsl-ir', 'constants.txt').map(({ input, output, settings }) => {
      const [type, value] = output.split('\n');
      const isValid = !type.startsWith('error');
      // The structures that built-in functions return cannot be written down.
      const comparison = isValid && !type.startsWith('__') ? `const recorded = ${value};\n${assertionsOf(type)}` : '';
      const spelled = comparison
        .replace('-9223372036854775808', '(-9223372036854775807 - 1)')
        .replaceAll('-2147483648i', 'i32(-2147483648)');
      return { wgsl: `enable f16; const actual = ${input.split('\n').at(-1)};\n${spelled}`, isValid, settings };
    });
    expect(await disagreements(cases)).toEqual([]);
  });
});
