import { CallError } from '@wgslc/node/project';
import { EXIT_INTERNAL_ERROR } from './exit.ts';
import { print, STDERR } from './io/streams.ts';
import { type ReportFlags, report } from './report.ts';

type Work = () => number | Promise<number>;

/** Runs one command. Nothing that it throws is shown as a stack trace. */
export async function exitCodeOf(flags: ReportFlags, command: Work): Promise<number> {
  try {
    return await command();
  } catch (error) {
    if (error instanceof CallError) return report([error.diagnostic], error.files, flags);
    print(STDERR, `error[internal-error]: ${error instanceof Error ? error.message : String(error)}\n`);
    return EXIT_INTERNAL_ERROR;
  }
}

export async function runCommand(flags: ReportFlags, command: Work): Promise<void> {
  process.exitCode = await exitCodeOf(flags, command);
}
