/** The entry of the bundle that `wgslc run` and `wgslc test` load. */
import { runCommand } from '../run-command.ts';
import { type RunFlags, runShader } from './run.ts';
import { runTests, type TestFlags } from './test.ts';

export function run(path: string, name: string | undefined, args: string[], flags: RunFlags): Promise<void> {
  return runCommand(flags, () => runShader(path, name, args, flags));
}

export function test(paths: string[], flags: TestFlags): Promise<void> {
  return runCommand(flags, () => runTests(paths, flags));
}
