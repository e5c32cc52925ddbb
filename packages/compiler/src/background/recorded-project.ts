/** A thread cannot call the user's `files`, so the calling thread links once and sends what the linker asked for. */
import { isBytes, Reporter, SourceFile } from '@wgslc/source';
import { type FileSystem, fingerprintOf, mayUseProject, type ParseCache, type Project } from '@wgslc/wgsl-linker';
import type { ProjectOptions, Source } from '../options.ts';
import { dialectOf, linkFile, type ProjectSettings, projectSettings } from '../project.ts';
import { Run } from '../run.ts';
import { keyOf } from './keys.ts';

type Reading = { readonly content: unknown } | { readonly failure: string; readonly code: unknown };

/** By question and path. */
interface Answers {
  readonly read: Map<string, Reading>;
  readonly list: Map<string, readonly string[]>;
  readonly realPath: Map<string, string | null>;
  readonly spell: Map<string, string>;
}

/** Survives `postMessage`. */
export interface RecordedProject {
  readonly dialect: 'project' | 'wgpu';
  readonly project: Project;
  /** `null` for a shader that stands alone. */
  readonly answers: Answers | null;
  /** Equal for two variants that link to the same module, whatever their defines. */
  readonly key: string;
}

function readingOf(fileSystem: FileSystem, path: string): Reading {
  try {
    const content = fileSystem.read(path);
    if (content === undefined || content === null || typeof content === 'string') return { content };
    if (isBytes(content)) return { content: new Uint8Array(content) };
    return { failure: '`files` must give a string or a Uint8Array', code: null };
  } catch (error) {
    const { code } = Object(error);
    return {
      failure: error instanceof Error ? error.message : String(error),
      code: typeof code === 'string' ? code : null,
    };
  }
}

/** Answers from the record. With a `source`, it adds what the record lacks. */
function fileSystemOver(answers: Answers, source: FileSystem | null): FileSystem {
  function answer<Answer>(known: Map<string, Answer>, path: string, ask: (source: FileSystem) => Answer): Answer {
    if (!known.has(path)) {
      if (source === null) throw new Error(`the linker asks about \`${path}\` on one thread and not on another`);
      known.set(path, ask(source));
    }
    return known.get(path) as Answer;
  }
  return {
    read(path) {
      const reading = answer(answers.read, path, (real) => readingOf(real, path));
      if ('content' in reading) return reading.content;
      throw Object.assign(new Error(reading.failure), { code: reading.code });
    },
    list: (path) => answer(answers.list, path, (real) => [...real.list(path)]),
    realPath: (path) => answer(answers.realPath, path, (real) => real.realPath(path)),
    spell: (path) => answer(answers.spell, path, (real) => real.spell(path)),
  };
}

/** The options must be valid. `null` in the standard dialect. */
export function recordProject(
  source: Source,
  path: string | undefined,
  options: ProjectOptions,
  parses: ParseCache,
): RecordedProject | null {
  const dialect = dialectOf(options, path);
  if (dialect === 'standard') return null;
  const run = new Run();
  const file = run.open(source, path) ?? new SourceFile('');
  if (!mayUseProject(file.text, options)) return { dialect, project: {}, answers: null, key: dialect };

  const { fileSystemFor, parses: _, isForWgpu, ...given } = projectSettings(options);
  const project = JSON.parse(JSON.stringify(given)) as Project;
  const answers: Answers = { read: new Map(), list: new Map(), realPath: new Map(), spell: new Map() };
  const fileSystem = fileSystemOver(answers, fileSystemFor(path));
  const reporter = new Reporter(file);
  const linked = run.attempt(() =>
    linkFile(file, { ...project, fileSystemFor: () => fileSystem, parses, isForWgpu }, reporter),
  );
  const isSound = linked?.tree && reporter.diagnostics.length === 0;
  const variant = isSound ? fingerprintOf(linked.tree.source) : [project, reporter.diagnostics];
  const read = linked?.dependencies.map((dependency) => [dependency.path, dependency.text]);
  return { dialect, project, answers, key: keyOf([dialect, variant, read]) };
}

const NO_FILES: FileSystem = { read: () => undefined, list: () => [], realPath: () => null, spell: (path) => path };

export function replayed({ dialect, project, answers }: RecordedProject, parses: ParseCache): ProjectSettings {
  const isForWgpu = dialect === 'wgpu';
  // A shader that stands alone is not worth the room that its tree would take.
  if (answers === null) return { fileSystemFor: () => NO_FILES, parses: null, isForWgpu };
  return { ...project, fileSystemFor: () => fileSystemOver(answers, null), parses, isForWgpu };
}
