import { createDxcCompiler } from '@wgslc/platform';
import { expect, test } from 'vitest';
import { describeRequiring } from '../../support/requirements.ts';
import { compilerCommand } from '../../wine/index.ts';
import { compileWithDxc, dxcJobsOf, lackingDxc } from '../index.ts';

const main = { name: 'main', nativeName: 'main', stage: 'compute' };
const compute = (body, declarations = '') => `RWByteAddressBuffer data : register(u3, space1);
${declarations}
[numthreads(1, 1, 1)] void main(uint3 id : SV_GroupID) {
${body}
}`;
const job = (code, entryPoint = {}) => dxcJobsOf({ code, entryPoints: [{ ...main, ...entryPoint }] })[0];

/** The front end passes it; only the validator counts groupshared bytes. */
const TOO_MUCH_MEMORY = compute('big[id.x] = 1; data.Store(0, big[id.y]);', 'groupshared uint big[10000];');

describeRequiring('DXC in batches', lackingDxc(), () => {
  test('accepts and rejects', async () => {
    const modern = compute('data.Store<float16_t>(0, 1.5h);', '[WaveSize(32)]');
    const verdicts = await compileWithDxc([
      job(compute('data.Store(0, 1);')),
      job(compute('data.Store(0, missing);')),
      job(modern, { profile: 'cs_6_6', flags: ['-enable-16bit-types'] }),
    ]);
    expect(verdicts.map(({ status }) => status)).toEqual(['accepted', 'rejected', 'accepted']);
    expect(verdicts[1].message).toContain("undeclared identifier 'missing'");
  });

  test('validates the DXIL, and tells when it has not', async () => {
    const [validated, skipped] = await compileWithDxc([job(TOO_MUCH_MEMORY), job(TOO_MUCH_MEMORY, { flags: ['-Vd'] })]);
    expect(validated).toEqual({ status: 'rejected', message: expect.stringContaining('Validation failed') });
    expect(skipped.status).toBe('unvalidated');
  });

  test('a job that does not end fails alone', async () => {
    const doublings = Array.from({ length: 40 }, (_, n) => `uint f${n + 1}(uint x) { return f${n}(f${n}(x)); }`);
    const endless = compute(
      'data.Store(0, f40(id.x));',
      `uint f0(uint x) { return x * x + 1; }\n${doublings.join('\n')}`,
    );
    const good = job(compute('data.Store(0, 1);'));
    const verdicts = await compileWithDxc([good, job(endless), good], { processes: 1, timeoutMs: 10_000 });
    expect(verdicts.map(({ status }) => status)).toEqual([
      'accepted',
      expect.stringMatching(/timed-out|crashed/),
      'accepted',
    ]);
  });
});

describeRequiring("the shim's DXC back end, with the real compiler", lackingDxc(), () => {
  const compile = (code, entryPoints = [main]) =>
    createDxcCompiler(compilerCommand('dxc')).compile({ code, entryPoints, bindings: [] });

  test('tells its version', async () => {
    const version = expect.stringMatching(/^dxcompiler\.dll: 1\.\d+$/);
    expect(await createDxcCompiler(compilerCommand('dxc')).probe()).toEqual({ available: true, version });
  });

  test('gives DXIL for each entry point', async () => {
    const code = 'float4 vs() : SV_Position { return 0; } float4 ps() : SV_Target0 { return 1; }';
    const result = await compile(code, [
      { name: 'vertex', nativeName: 'vs', stage: 'vertex' },
      { name: 'fragment', nativeName: 'ps', stage: 'fragment', profile: 'ps_6_2', flags: ['-HV', '2021'] },
    ]);
    expect(result).toMatchObject({ ok: true, messages: [] });
    expect(result.artifacts.map(({ entryPoints }) => entryPoints)).toEqual([['vertex'], ['fragment']]);
    for (const { bytes } of result.artifacts) expect(Buffer.from(bytes).toString('latin1')).toMatch(/^DXBC.*DXIL/s);
  });

  test('places an error in UTF-16 columns, once for all entry points', async () => {
    const result = await compile(compute('/* é€ */ data.Store(0, missing);'), [main, { ...main, name: 'again' }]);
    expect(result).toMatchObject({
      status: 'rejected',
      messages: [{ severity: 'error', line: 4, column: 24, message: "use of undeclared identifier 'missing'" }],
    });
  });

  test('follows a #line directive', async () => {
    const { messages } = await compile(compute('#line 70 "my shader.wgsl"\nmissing();'));
    expect(messages).toMatchObject([{ path: 'my shader.wgsl', line: 70 }]);
  });

  test("passes on the validator's reason", async () => {
    const { status, messages } = await compile(TOO_MUCH_MEMORY);
    expect(status).toBe('rejected');
    expect(messages.map(({ message }) => message).join('\n')).toMatch(/Shared Memory/i);
  });
});
