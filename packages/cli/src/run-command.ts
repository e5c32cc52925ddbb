import { CallError } from '@wgslc/node/project';
import { EXIT_INTERNAL_ERROR } from './exit.ts';
import { print, STDERR } from './io/streams.ts';
import { type ReportFlags, report } from './report.ts';

/** Runs one command and sets the exit code. Nothing that it throws is shown as a stack trace. */
export async function runCommand(flags: ReportFlags, command: () => number | Promise<number>): Promise<void> {
  try {
    process.exitCode = await command();
  } catch (error) {
    if (error instanceof CallError) {
      process.exitCode = report([error.diagnostic], error.files, flags);
      return;
    }
    print(STDERR, `error[internal-error]: ${error instanceof Error ? error.message : String(error)}\n`);
    process.exitCode = EXIT_INTERNAL_ERROR;
  }
}
