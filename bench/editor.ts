/** From a keystroke in the largest shader to the server's answer, as an editor sees it, against one `check`. */
import { Editor } from '../packages/language-server/test/editor.ts';
import { type Benchmark, median, milliseconds, realShaders, wgslc } from './measure.ts';

const WARM_UP_ROUNDS = 20;
const TIMED_ROUNDS = 41;

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export const EDITOR: Benchmark = {
  name: 'editor',
  async run() {
    const [{ id, wgsl }] = realShaders().sort((first, second) => second.wgsl.length - first.wgsl.length);
    const editor = await Editor.start();
    const file = await editor.open(wgsl);
    // The start of a statement late in the file, where every name in scope is offered.
    const offset = wgsl.lastIndexOf(';\n', wgsl.length * 0.9) + 1;
    const completeAfterEdit = async (): Promise<void> => {
      void file.edit(offset, offset, ' ');
      const { items } = await file.complete(offset + 1);
      if (items.length === 0) throw new Error('the server offered no completion');
    };
    const rounds: number[][] = [];
    for (let round = -WARM_UP_ROUNDS; round < TIMED_ROUNDS; round++) {
      const check = milliseconds(() => wgslc.check(`${wgsl}// ${round}`));
      const diagnostics = await timed(() => file.edit(offset, offset, ' ').then(() => file.diagnostics()));
      const completion = await timed(completeAfterEdit);
      await file.diagnostics();
      if (round >= 0) rounds.push([check, diagnostics, completion]);
    }
    await editor.stop();
    const [check, ...answers] = [0, 1, 2].map((column) => median(rounds.map((times) => times[column])));
    for (const [index, what] of ['its diagnostics', 'a completion'].entries()) {
      const times = `${answers[index].toFixed(1)} ms against ${check.toFixed(1)} ms`;
      console.log(`edit to ${what}: ${(answers[index] / check).toFixed(2)} times as long as check (${times}; ${id})`);
    }
  },
};
