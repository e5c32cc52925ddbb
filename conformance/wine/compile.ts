import { type BatchOptions, batchSettings } from '../execution/tools.ts';
import { type Answer, encodeNumber, encodeString, mapWithHosts } from './host-process.ts';
import { type CompilerName, compilerCommand } from './programs.ts';

export interface CompilerJob {
  readonly code: string;
  /** With `--listing`, the disassembly follows the messages. */
  readonly args: readonly string[];
}

const TRIAL_PROFILES = { dxc: 'cs_6_0', fxc: 'cs_5_0' };

function encodeJob({ code, args }: CompilerJob): Buffer[] {
  const strings = [...args.map((argument) => Buffer.from(argument, 'utf16le')), Buffer.from(code)];
  return [encodeNumber(args.length), ...strings.map(encodeString)];
}

/** Compiles with Microsoft's compiler under Wine. The bytes of an answer are the container. */
export function compileUnderWine(
  name: CompilerName,
  jobs: readonly CompilerJob[],
  options: BatchOptions = {},
): Promise<Answer[]> {
  const { processes, timeoutMs } = batchSettings(options);
  const { command, env } = compilerCommand(name);
  const trial = encodeJob({ code: '[numthreads(1, 1, 1)] void main() {}', args: ['-T', TRIAL_PROFILES[name]] });
  // Many cases differ only in their buffers.
  const answers = new Map<string, Promise<Answer>>();
  return mapWithHosts(jobs, { command: { command: [...command, '--batch'], env }, processes, trial }, (job, host) => {
    const key = `${job.args.join(' ')}\n${job.code}`;
    const answer = answers.get(key) ?? host.ask(encodeJob(job), timeoutMs);
    answers.set(key, answer);
    return answer;
  });
}
