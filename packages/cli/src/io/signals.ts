const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

let isDeferring = false;

function raiseAgain(signal: NodeJS.Signals): void {
  process.off(signal, raiseAgain);
  process.kill(process.pid, signal);
}

/**
 * From now on an interrupt ends the process only between turns of the event loop. This is never undone, since Node.js drops
 * a signal that it has caught when the listener goes.
 */
export function deferInterrupts(): void {
  if (isDeferring) return;
  isDeferring = true;
  for (const signal of SIGNALS) process.on(signal, raiseAgain);
  // One more turn, so that an interrupt during the last write is heard too.
  process.once('beforeExit', () => setImmediate(() => undefined));
}
