import { beforeAll, expect, test } from 'vitest';
import { computing, toHlsl } from '../../../packages/emit-hlsl/test/compile.ts';
import { direct3DJobOf, lackingDirect3D, runOnDirect3D } from '../../d3d11/index.ts';
import { lackingDxc } from '../../dxc/index.ts';
import { describeRequiring } from '../../support/requirements.ts';
import { runAsDxil } from '../index.ts';
import { FAULTS } from './faults.ts';

const scene = {
  buffers: [
    { group: 0, binding: 0, type: 'storage', data: Uint32Array.from({ length: 16 }, (_, index) => index) },
    { group: 0, binding: 1, type: 'storage', data: new Uint32Array(1) },
  ],
  dispatch: [1, 1, 1],
};

const shaderOf = ({ body, declarations }, options) => toHlsl(computing(body, declarations), options);

function wordsOf({ buffers, message }, count) {
  return buffers ? [...new Uint32Array(Uint8Array.from(buffers[0].data).buffer, 0, count)] : message;
}

function describeRuns(name, lacking, options, run) {
  describeRequiring(name, lacking, () => {
    let outcomes = [];
    beforeAll(async () => {
      outcomes = await run(Object.values(FAULTS).map((fault) => shaderOf(fault, options)));
    });
    test.each(Object.keys(FAULTS).map((key, index) => [key, index]))('%s', (key, index) => {
      const { expected } = FAULTS[key];
      expect(wordsOf(outcomes[index], expected.length)).toEqual(expected);
    });
  });
}

const asDxil = (shaders) => runAsDxil(shaders.map((shader) => ({ shader, scene })));

describeRuns('right as DXIL', lackingDxc(), {}, asDxil);
describeRuns('right as DXIL for 6.6', lackingDxc(), { hlsl: { shaderModel: '6.6' } }, asDxil);
describeRuns('right as DXIL without guards', lackingDxc(), { guards: { bounds: false, loops: false } }, asDxil);
describeRuns('right on Direct3D 11', lackingDirect3D(), { hlsl: { shaderModel: '5.0' } }, (shaders) =>
  runOnDirect3D(shaders.map((shader) => direct3DJobOf(shader, scene))),
);

describeRequiring('without its remedy', lackingDxc(), () => {
  test("each of DXC's faults is caught", async () => {
    const undone = Object.entries(FAULTS).filter(([, { undo, undoFlags }]) => undo ?? undoFlags);
    const shaders = undone.map(([, fault]) => {
      const shader = shaderOf(fault);
      const entryPoints = shader.entryPoints.map((each) => ({
        ...each,
        flags: fault.undoFlags?.(each.flags) ?? each.flags,
      }));
      return { ...shader, entryPoints, code: fault.undo?.(shader.code) ?? shader.code };
    });
    for (const [index, outcome] of (await asDxil(shaders)).entries()) {
      const [name, { expected }] = undone[index];
      if (outcome.status === 'ran') expect(wordsOf(outcome, expected.length), name).not.toEqual(expected);
      else expect(outcome.message, name).toContain('Validation failed');
    }
  });
});
