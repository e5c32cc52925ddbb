/** The work that goes to a thread, and what comes back. */
import { checkWith, type FileChecker } from '../check.ts';
import { compileWith } from '../compile.ts';
import { compileResult } from '../emit.ts';
import type { CheckOptions, CompileOptions, Source } from '../options.ts';
import { validateWith } from '../pipeline.ts';
import type { CheckResult } from '../results.ts';
import { Run } from '../run.ts';
import { Mailbox } from './mailbox.ts';
import { ModuleCache } from './module-cache.ts';
import type { RecordedProject } from './recorded-project.ts';
import { resultText } from './result-text.ts';

type Request =
  | { readonly kind: 'module'; readonly source: Source; readonly options: CheckOptions }
  | { readonly kind: 'pipeline'; readonly sources: readonly Source[]; readonly options: Partial<CompileOptions> };

/** The options say nothing of projects: `projects` has one for each source that needs it. */
export type Work = Request & { readonly projects?: readonly (RecordedProject | null)[] };

/** Survives `postMessage`. What it holds may change with any release. */
export type Job = object;

/** Survives `postMessage`. What it holds may change with any release. */
export type JobReply = string | null;

export interface Envelope {
  readonly work: Work;
  readonly mailbox: SharedArrayBuffer | undefined;
  readonly keptModules: number;
}

export interface Outcome {
  readonly text: string;
  readonly checks: number;
  /** An internal error may come of a passing cause, such as a lack of memory. */
  readonly isLasting: boolean;
}

export function resultOf(work: Work, modules: ModuleCache): CheckResult {
  const checker: FileChecker = (run, file, settings, position) =>
    modules.check(run, file, settings, work.projects?.[position] ?? null);
  if (work.kind === 'module') return checkWith(checker, work.source, work.options);
  if (work.options.target !== undefined) return compileWith(checker, work.sources, work.options as CompileOptions);
  const { layout, ...options } = work.options;
  return validateWith(checker, work.sources, layout, options);
}

function outcomeOf(result: CheckResult, checks: number): Outcome {
  return {
    text: resultText(result),
    checks,
    isLasting: result.diagnostics.every((diagnostic) => diagnostic.code !== 'internal-error'),
  };
}

export function perform(work: Work, modules: ModuleCache): Outcome {
  const checksBefore = modules.checks;
  const result = resultOf(work, modules);
  return outcomeOf(result, modules.checks - checksBefore);
}

export function lostOutcome(work: Work, cause: unknown): Outcome {
  const run = new Run();
  const detail = cause instanceof Error ? cause.message : String(cause);
  run.reporter().error('internal-error', null, `the executor failed while it had this request: ${detail}`);
  const hasCode = work.kind === 'pipeline' && work.options.target !== undefined;
  return outcomeOf(hasCode ? compileResult(run, null) : run.result, 0);
}

function writeReply({ text, checks, isLasting }: Outcome): string {
  return `${checks} ${Number(isLasting)} ${text}`;
}

export function readReply(reply: string): Outcome {
  const [checks, isLasting] = reply.split(' ', 2);
  return { text: reply.slice(`${checks} ${isLasting} `.length), checks: Number(checks), isLasting: isLasting === '1' };
}

/** The function that runs jobs on a thread. Make one for each thread, since it keeps the modules that it has checked. */
export function createJobRunner(): (job: Job) => JobReply {
  const modules = new ModuleCache();
  return (job) => {
    const { work, mailbox: buffer, keptModules } = job as Envelope;
    modules.mostKept = keptModules;
    const mailbox = buffer && new Mailbox(buffer);
    if (mailbox?.claim() === false) return null;
    const reply = writeReply(perform(work, modules));
    mailbox?.post(reply);
    return reply;
  };
}
