/** The current work, kept across reloads, with the works that it has replaced. */
import { notify } from '../dom.ts';
import { deserialize, serialize, type Work } from './work.ts';

const KEY = 'wgslc-playground';
const HISTORY_KEY = `${KEY}-history`;
const MOST_STEPS = 10;
const SAVE_MILLISECONDS = 400;

interface Step {
  /** What replaced it, as in "opening a link". */
  readonly cause: string;
  readonly work: string;
}

/** A browser may deny storage, and what it holds may be damaged. */
export function recall<Value>(key: string, read: (text: string) => Value): Value | null {
  try {
    const text = localStorage.getItem(key);
    return text === null ? null : read(text);
  } catch {
    return null;
  }
}

export function remember(key: string, text: string): boolean {
  try {
    localStorage.setItem(key, text);
    return true;
  } catch {
    return false;
  }
}

function readHistory(text: string): Step[] {
  return JSON.parse(text).map(({ cause, work }: Step) => ({
    cause: String(cause),
    work: serialize(deserialize(work)),
  }));
}

export class Store {
  work: Work;
  private readonly history = recall(HISTORY_KEY, readHistory) ?? [];
  private readonly listeners: ((isReplaced: boolean) => void)[] = [];
  private saving: number | null = null;

  constructor(first: Work) {
    this.work = recall(KEY, deserialize) ?? first;
    addEventListener('pagehide', () => this.saving !== null && this.save());
  }

  get undoable(): string | null {
    return this.history.at(-1)?.cause ?? null;
  }

  /** `isReplaced` is false for an edit or a choice. */
  listen(listener: (isReplaced: boolean) => void): void {
    this.listeners.push(listener);
  }

  change(changes: Partial<Work>): void {
    this.work = { ...this.work, ...changes };
    this.saving ??= window.setTimeout(() => this.save(), SAVE_MILLISECONDS);
    for (const listener of this.listeners) listener(false);
  }

  replace(work: Work, cause: string): void {
    this.history.push({ cause, work: serialize(this.work) });
    this.history.splice(0, this.history.length - MOST_STEPS);
    this.become(work);
  }

  undo(): void {
    const step = this.history.pop();
    if (step !== undefined) this.become(deserialize(step.work));
  }

  private become(work: Work): void {
    this.work = work;
    const kept = [...this.history];
    while (!remember(HISTORY_KEY, JSON.stringify(kept)) && kept.length > 0) kept.shift();
    this.save();
    for (const listener of this.listeners) listener(true);
  }

  private save(): void {
    window.clearTimeout(this.saving ?? undefined);
    this.saving = null;
    if (!remember(KEY, serialize(this.work)))
      notify('This browser will not store the work, so a reload would lose it.');
  }
}
