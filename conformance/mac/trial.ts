import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { runTool, type ToolRun } from '@wgslc/platform/processes';
import { shareAmongCores } from '../metal/tools.ts';
import type { Unit } from './units.ts';

const TIMEOUT_MS = 600_000;

export interface Trial {
  readonly report: string;
  readonly ok: boolean;
}

function logOf({ ending, output }: ToolRun): string {
  return (output.trim() || ending).replace(/^/gm, '    ');
}

/** Compiles each unit in the folder, and links those that Apple's compiler takes. `xcrun` is that command's words. */
export async function tryWithApple(units: readonly Unit[], folder: string, xcrun: readonly string[]): Promise<Trial> {
  const [command, ...leading] = xcrun;
  const run = (...args: string[]): Promise<ToolRun> =>
    runTool(command, [...leading, '-sdk', 'macosx', ...args], { cwd: folder, timeoutMs: TIMEOUT_MS });
  const version = await run('metal', '--version');
  if (version.end !== 'succeeded')
    return { ok: false, report: `This needs a Mac with Xcode and its Metal toolchain. xcrun:\n${logOf(version)}\n` };

  const runs: ToolRun[] = [];
  await shareAmongCores([...units.entries()], async (queue) => {
    for (const [index, { msl, version: language }] of queue) {
      await writeFile(join(folder, `${index}.metal`), msl);
      const flags = [`-std=macos-metal${language}`, '-fno-fast-math', '-fpreserve-invariance', '-w'];
      runs[index] = await run('metal', ...flags, '-c', `${index}.metal`, '-o', `${index}.air`);
    }
  });
  const accepted = [...runs.keys()].filter((index) => runs[index].end === 'succeeded');
  const link =
    accepted.length === 0
      ? null
      : await run('metallib', ...accepted.map((index) => `${index}.air`), '-o', 'all.metallib');
  const isLinked = link?.end === 'succeeded';
  const lines = [
    version.output.trim().split('\n')[0],
    ...runs.flatMap((each, index) =>
      each.end === 'succeeded' ? [] : [`REFUSED ${units[index].id}, in ${index}.metal`, logOf(each)],
    ),
    `compiled: ${accepted.length} of ${units.length}`,
    `linked into one library: ${isLinked ? 'yes' : 'no'}`,
    ...(link === null || isLinked ? [] : [logOf(link)]),
  ];
  return { ok: isLinked && accepted.length === units.length, report: `${lines.join('\n')}\n` };
}
