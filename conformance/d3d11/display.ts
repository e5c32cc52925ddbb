/** Wine's Direct3D 11 needs an X server, even to draw into a texture. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Runs the work with a server of its own. `env` leads a program to it. */
export async function withDisplay<Result>(work: (env: NodeJS.ProcessEnv) => Promise<Result>): Promise<Result> {
  // The server picks a free number, and prints it once it is ready.
  const server = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-noreset', '-screen', '0', '64x64x24'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const ended = once(server, 'exit');
  try {
    const number = await Promise.race([once(server.stdout, 'data'), ended.then(() => null)]);
    if (number === null) throw new Error('Xvfb did not start.');
    return await work({ DISPLAY: `:${String(number).trim()}` });
  } finally {
    server.kill();
    await ended;
  }
}
