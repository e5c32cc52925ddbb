import type { SourceFile } from '@wgslc/source';
import type { CheckSettings } from '@wgslc/wgsl-checker';
import { featuresOf, type Module } from '@wgslc/wgsl-ir';
import { ParseCache } from '@wgslc/wgsl-linker';
import { checkFile, type FileSettings } from '../check.ts';
import type { CheckResult } from '../results.ts';
import { Run } from '../run.ts';
import { BoundedMap } from './bounded-map.ts';
import { keyOf } from './keys.ts';
import { type RecordedProject, replayed } from './recorded-project.ts';

/** In characters of source. A checked module takes some tens of bytes for each. */
const CAPACITY = 4_000_000;
export const DEFAULT_KEPT_MODULES = 4000;

interface Checked {
  readonly module: Module | null;
  readonly result: CheckResult;
}

function hasFeaturesFor({ module }: Checked, { features }: CheckSettings): boolean {
  return module !== null && featuresOf(module, module.entryPoints).every((name) => features?.has(name) ?? true);
}

function sorted(names: ReadonlySet<string> | undefined): string[] | undefined {
  return names && [...names].sort();
}

/** One thread's checked modules. */
export class ModuleCache {
  /** How many checks were really run. */
  checks = 0;
  /** The most modules to keep. */
  mostKept = DEFAULT_KEPT_MODULES;
  readonly parses = new ParseCache();
  private readonly entries = new BoundedMap<Checked>(CAPACITY);

  /** A valid module serves every device that has what it enables. Only a refusal depends on the exact features. */
  check(run: Run, file: SourceFile, given: FileSettings, recorded: RecordedProject | null): Module | null {
    const settings = {
      ...given,
      dialect: recorded?.dialect,
      project: recorded ? replayed(recorded, this.parses) : undefined,
    };
    if (this.mostKept === 0) {
      this.checks++;
      return checkFile(run, file, settings);
    }
    const key = keyOf([file.path, sorted(settings.languageFeatures), recorded?.key, settings.reportsUnused, file.text]);
    const exactKey = keyOf(sorted(settings.features)) + key;
    const general = this.entries.get(key);
    let checked = general && hasFeaturesFor(general, settings) ? general : this.entries.get(exactKey);
    if (checked === undefined) {
      const ownRun = new Run();
      this.checks++;
      checked = { module: checkFile(ownRun, file, settings), result: ownRun.result };
      const weight = Math.min(Math.max(key.length, Math.floor(CAPACITY / this.mostKept)), CAPACITY);
      this.entries.set(hasFeaturesFor(checked, settings) ? key : exactKey, checked, weight);
    }
    const { diagnostics, dependencies } = checked.result;
    run.add(diagnostics);
    if (dependencies !== undefined) run.dependOn(dependencies);
    return checked.module;
  }
}
