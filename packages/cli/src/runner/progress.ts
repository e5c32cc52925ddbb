import { isTerminal, print, STDERR } from '../io/streams.ts';

const QUIET_MILLISECONDS = 1000;

/** Shows how far a long run is: in place on a terminal, and now and then on a line of its own elsewhere. */
export class Progress {
  private readonly isInPlace = isTerminal(STDERR);
  private readonly start = performance.now();
  private due = this.start + QUIET_MILLISECONDS;
  private isShown = false;

  update(fraction: number): void {
    const now = performance.now();
    if (now < this.due || fraction <= 0) return;
    this.due = now + (this.isInPlace ? 100 : 5000);
    const secondsLeft = Math.ceil((((now - this.start) / fraction) * (1 - fraction)) / 1000);
    const text = `${Math.floor(100 * fraction)}% done, about ${secondsLeft} s left`;
    print(STDERR, this.isInPlace ? `\r\x1b[K${text}` : `${text}\n`);
    this.isShown = this.isInPlace;
  }

  /** Makes way for other output. */
  clear(): void {
    if (this.isShown) print(STDERR, '\r\x1b[K');
    this.isShown = false;
  }
}
