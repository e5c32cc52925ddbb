/** Links units into one library, as Xcode does with all the `.metal` files of a target. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { withScratchDirectory } from '@wgslc/platform/processes';
import type { MetalUnit } from './check.ts';
import { DEFAULT_VERSION, Frontend, prepareFrontend } from './frontend.ts';
import { lackingClang, llvmRoot } from './toolchain.ts';
import { runTool, shareAmongCores } from './tools.ts';

function linker(): string {
  return join(llvmRoot() ?? '', 'bin/llvm-link');
}

export function lackingMetalLinker(): string | null {
  return lackingClang() ?? (existsSync(linker()) ? null : 'llvm-link (Debian: llvm-19)');
}

/** Nothing is optimized first, so a function counts even if all its calls could be inlined. */
export async function linkMetal(units: readonly Omit<MetalUnit, 'version'>[]): Promise<{ ok: boolean; log: string }> {
  const command = await prepareFrontend(DEFAULT_VERSION, 'bitcode', ['-disable-llvm-passes', '-discard-value-names']);
  return withScratchDirectory(async (folder) => {
    const outputs = units.map((_, index) => join(folder, `${index}.bc`));
    const refusals: string[] = [];
    await shareAmongCores([...units.entries()], async (queue) => {
      const frontend = new Frontend(command);
      for (const [index, { id, msl }] of queue) {
        const { ok, log } = await frontend.ask({ source: msl, output: outputs[index] });
        if (!ok) refusals.push(`${id}: ${log}`);
      }
      frontend.close();
    });
    if (refusals.length > 0) return { ok: false, log: refusals.join('') };
    const { ok, log } = await runTool(linker(), [...outputs, '-o', join(folder, 'library.bc')]);
    return { ok, log };
  });
}
