import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { describeRequiring } from '../../support/requirements.ts';
import { checkMetalWithClang } from '../check.ts';
import { nagaMetal } from '../naga.ts';
import { lackingClang } from '../toolchain.ts';
import { runTool } from '../tools.ts';
import { EXTENDED, OTHERS, REPORTED, spell } from './rejections.ts';

describeRequiring('the Metal checker rejects', lackingClang(), () => {
  const rejections = [...REPORTED, ...OTHERS, ...EXTENDED];
  let bad = [];
  let good = [];

  beforeAll(async () => {
    const check = (side) =>
      checkMetalWithClang(
        rejections.map((entry) => ({ id: entry.name, msl: spell(entry, side), version: entry.version })),
      );
    bad = await check('bad');
    good = await check('good');
  });

  test.each(rejections.map((entry, index) => [entry.name, entry.reason, index]))('%s', (_name, reason, index) => {
    expect(good[index]).toMatchObject({ ok: true, log: '' });
    expect(bad[index].ok).toBe(false);
    const [, firstError] = bad[index].log.split('error: ');
    const withoutQuotedSource = firstError.replace(/^ *\d* \|.*$/gm, '');
    expect(withoutQuotedSource).toMatch(reason);
  });
});

describeRequiring('the Metal checker', lackingClang(), () => {
  test('accepts the forms that an emitter relies on', async () => {
    const msl = readFileSync(join(import.meta.dirname, 'features.metal'), 'utf8');
    expect(await checkMetalWithClang([{ id: 'features', msl }])).toEqual([{ id: 'features', ok: true, log: '' }]);
  });

  test("accepts naga's MSL for wgpu's extensions", async () => {
    const { msl } = nagaMetal(readFileSync(join(import.meta.dirname, 'extensions.wgsl'), 'utf8'));
    expect(await checkMetalWithClang([{ id: 'naga', msl, version: '3.1' }])).toEqual([
      { id: 'naga', ok: true, log: '' },
    ]);
  });

  test('keeps units apart', async () => {
    const sources = [
      '#define ONE 1\nint f() { return ONE; }',
      'void f() { /*',
      'int g() { return ONE + f(); }',
      'int f();',
    ];
    const units = [...sources, ...sources].map((msl, index) => ({ id: `${index}`, msl }));
    const verdicts = await checkMetalWithClang(units);
    expect(verdicts.map((verdict) => verdict.id)).toEqual(units.map((unit) => unit.id));
    expect(verdicts.map((verdict) => verdict.ok)).toEqual([true, false, false, true, true, false, false, true]);
  });

  test('fails only the unit that ends the front end', async () => {
    const sources = ['#pragma clang __debug crash\nint a();', '#pragma clang __debug crash\nint b();', 'int c();'];
    const verdicts = await checkMetalWithClang(sources.map((msl) => ({ id: msl, msl })));
    expect(verdicts.map((verdict) => verdict.ok)).toEqual([false, false, true]);
    expect(verdicts[0].log).toContain('the front end ended');
  });

  test('follows #line', async () => {
    const [verdict] = await checkMetalWithClang([
      { id: 'a', msl: '#line 40 "a.wgsl"\nvoid f(device int& a, int* b);' },
    ]);
    expect(verdict.log).toMatch(/^a\.wgsl:40:26: error: pointer type/);
  });

  test('names an unknown version', async () => {
    const [verdict] = await checkMetalWithClang([{ id: 'a', msl: '', version: '9.9' }]);
    expect(verdict).toMatchObject({ ok: false, log: expect.stringContaining("'9.9'") });
  });
});

describeRequiring('the stand-in for the metal command', lackingClang(), () => {
  let folder = '';
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'metal-'));
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  const metal = (...args) =>
    runTool(process.execPath, ['--import', 'tsx', join(import.meta.dirname, '../cli.ts'), ...args]);

  test('writes an output for a valid file', async () => {
    writeFileSync(join(folder, 'good.metal'), 'kernel void k() {}');
    const result = await metal(
      '-std=metal3.2',
      '-fno-fast-math',
      join(folder, 'good.metal'),
      '-o',
      join(folder, 'out'),
    );
    expect(result).toMatchObject({ ok: true, log: '' });
    expect(readFileSync(join(folder, 'out'), 'utf8')).toBe('kernel void k() {}');
  });

  test("reports an error at the file's line and column", async () => {
    writeFileSync(join(folder, 'bad.metal'), '\nkernel void k() { x; }');
    const result = await metal('-c', join(folder, 'bad.metal'));
    expect(result.ok).toBe(false);
    expect(result.log).toContain(`${join(folder, 'bad.metal')}:2:19: error: use of undeclared identifier 'x'`);
  });

  test('refuses an unknown flag', async () => {
    expect(await metal('--bogus', 'a.metal')).toMatchObject({
      ok: false,
      log: "metal: error: unknown argument: '--bogus'\n",
    });
  });
});
