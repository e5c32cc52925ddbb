type Words = Float32Array | Int32Array;
type Step = (total: number, value: number) => number;

/** The invocations that one call of a kernel runs. */
export class Lanes {
  /** 0 for an active lane; otherwise the point in the code at which it joins the others again. */
  readonly waiting: Int32Array;
  /** 1 for a fragment that lies outside its triangle or was discarded. */
  readonly helpers: Uint8Array;
  private readonly frameWords: number;
  private readonly subgroupSize: number;

  constructor(count: number, frameWords: number, subgroupSize: number) {
    this.waiting = new Int32Array(count);
    this.helpers = new Uint8Array(count);
    this.frameWords = frameWords;
    this.subgroupSize = subgroupSize;
  }

  firstActive(): number {
    const { waiting } = this;
    for (let lane = 0; lane < waiting.length; lane++) if (waiting[lane] === 0) return lane;
    return -1;
  }

  isAnyActive(): boolean {
    return this.firstActive() >= 0;
  }

  /** The active lanes wait for a point. */
  hold(point: number): void {
    const { waiting } = this;
    for (let lane = 0; lane < waiting.length; lane++) if (waiting[lane] === 0) waiting[lane] = point;
  }

  wake(point: number): void {
    const { waiting } = this;
    for (let lane = 0; lane < waiting.length; lane++) if (waiting[lane] === point) waiting[lane] = 0;
  }

  /** Replaces one word of each active lane's frame by the total of its subgroup. */
  reduce(frames: Words, word: number, step: Step): void {
    const { waiting, frameWords, subgroupSize } = this;
    for (let first = 0; first < waiting.length; first += subgroupSize) {
      const end = Math.min(first + subgroupSize, waiting.length);
      let total = 0;
      let isFirst = true;
      for (let lane = first; lane < end; lane++) {
        if (waiting[lane] !== 0) continue;
        const value = frames[lane * frameWords + word];
        total = isFirst ? value : step(total, value);
        isFirst = false;
      }
      for (let lane = first; lane < end; lane++) if (waiting[lane] === 0) frames[lane * frameWords + word] = total;
    }
  }

  /** Like `reduce`, with the total of the lanes before each. */
  scan(frames: Words, word: number, step: Step, identity: number, isInclusive: boolean): void {
    const { waiting, frameWords, subgroupSize } = this;
    let total = identity;
    for (let lane = 0; lane < waiting.length; lane++) {
      if (lane % subgroupSize === 0) total = identity;
      if (waiting[lane] !== 0) continue;
      const next = step(total, frames[lane * frameWords + word]);
      frames[lane * frameWords + word] = isInclusive ? next : total;
      total = next;
    }
  }
}
