/** Runs the shader: a live picture for a fragment stage, and the buffers after a compute stage. */
import type { Finding, Printed } from 'wgslc/cpu';
import type { Report } from '../compiler/worker.ts';
import { byId, element, offer } from '../dom.ts';
import { Remote, Stopped } from '../remote.ts';
import type { Observations } from '../runner/session.ts';
import type { RunnerApi } from '../runner/worker.ts';
import type { Store } from '../state/store.ts';
import { type Place, remark } from './remarks.ts';

type EntryPoint = Report['entryPoints'][number];

/** A worker that is still busy this long after a change has a shader that takes long, and is not waited for. */
const PATIENCE_MILLISECONDS = 500;

function invocationOf(source: Partial<Finding | Printed>): string {
  return source.stage === 'compute' ? `(${source.invocation?.join(', ')}) ` : '';
}

export class RunPane {
  private readonly runner = new Remote<RunnerApi>('runner.js');
  private readonly canvas = byId<HTMLCanvasElement>('picture');
  private entryPoints: readonly EntryPoint[] = [];
  /** Goes up whenever a run is to end. */
  private generation = 0;
  private ending: Promise<unknown> = Promise.resolve();
  private isRunning = false;
  private isOpen = false;
  private time = 0;

  constructor(
    private readonly store: Store,
    private readonly goTo: (place: Place) => void,
  ) {
    const fields = { runEntry: 'run-entry', device: 'device', workgroups: 'workgroups', inputs: 'inputs' };
    for (const [key, id] of Object.entries(fields))
      byId(id).onchange = () => store.change({ [key]: byId<HTMLInputElement>(id).value });
    byId('toggle-run').onclick = () => (this.isRunning ? this.stop() : this.start());
    const [x, y] = [byId<HTMLInputElement>('pixel-x'), byId<HTMLInputElement>('pixel-y')];
    this.canvas.onclick = ({ offsetX, offsetY }) => {
      const { width, height, clientWidth, clientHeight } = this.canvas;
      x.value = String(Math.min(Math.floor((offsetX * width) / clientWidth), width - 1));
      y.value = String(Math.min(Math.floor((offsetY * height) / clientHeight), height - 1));
      void this.inspect(x.valueAsNumber, y.valueAsNumber);
    };
    byId('inspect').onsubmit = (event) => {
      event.preventDefault();
      void this.inspect(x.valueAsNumber, y.valueAsNumber);
    };
  }

  private get entry(): EntryPoint | undefined {
    return this.entryPoints.find(({ name }) => name === this.store.work.runEntry) ?? this.entryPoints[0];
  }

  /** Starts again for the work as it is now, if the pane is on show. */
  report({ entryPoints }: Report): void {
    const { work } = this.store;
    this.entryPoints = entryPoints.filter(({ stage }) => stage !== 'vertex');
    const stage = this.entry?.stage;
    offer(
      byId('run-entry'),
      this.entryPoints.map(({ name }) => [name, name]),
      work.runEntry,
    );
    offer(
      byId('device'),
      stage === 'fragment'
        ? [
            ['gpu', 'WebGPU if there is one'],
            ['cpu', 'The CPU'],
          ]
        : [],
      work.device,
    );
    for (const id of ['workgroups', 'inputs'] as const)
      if (document.activeElement !== byId(id)) byId<HTMLInputElement>(id).value = work[id];
    (byId('workgroups').parentElement as HTMLElement).hidden = stage !== 'compute';
    byId('picture-box').hidden = stage !== 'fragment';
    byId<HTMLButtonElement>('toggle-run').disabled = stage === undefined;
    this.isOpen = false;
    if (work.view === 'Run' && stage !== undefined) this.start();
    else this.stop('There is nothing to run until a fragment or compute entry point compiles.');
  }

  private setRunning(isRunning: boolean, status: string): void {
    this.isRunning = isRunning;
    byId('toggle-run').textContent = isRunning ? 'Stop' : 'Run';
    if (byId('run-status').textContent !== status) byId('run-status').textContent = status;
  }

  /** Lets a short call finish, which spares starting the worker again. */
  private end(): Promise<unknown> {
    this.generation++;
    const { ending } = this;
    const timer = setTimeout(() => {
      this.runner.stop();
      this.isOpen = false;
    }, PATIENCE_MILLISECONDS);
    return ending.finally(() => clearTimeout(timer));
  }

  private stop(status = 'Stopped.'): void {
    this.ending = this.end();
    this.setRunning(false, status);
  }

  private start(): void {
    const ended = this.end();
    const { generation } = this;
    this.setRunning(true, 'Running…');
    byId('run-report').replaceChildren();
    this.ending = ended.then(() => this.attempt(() => this.run(() => generation === this.generation)));
  }

  private async attempt(step: () => Promise<void>): Promise<void> {
    const { generation } = this;
    try {
      await step();
    } catch (error) {
      if (!(error instanceof Stopped) && generation === this.generation)
        this.setRunning(false, `It cannot run: ${(error as Error).message}`);
    }
  }

  private async open({ name }: EntryPoint): Promise<void> {
    if (this.isOpen) return;
    const { generation } = this;
    await this.runner.call('open', this.store.work, name);
    this.isOpen = generation === this.generation;
  }

  private async run(isWanted: () => boolean): Promise<void> {
    const { entry, runner, canvas } = this;
    if (entry === undefined || !isWanted()) return;
    await this.open(entry);
    if (entry.stage === 'compute') {
      const observations = await runner.call('dispatch');
      if (!isWanted()) return;
      this.show(observations);
      this.setRunning(false, 'It ran on the CPU.');
      return;
    }
    const start = performance.now() - this.time * 1000;
    while (isWanted()) {
      const time = (performance.now() - start) / 1000;
      const { pixels, device, isMoving } = await runner.call('frame', time);
      if (!isWanted()) return;
      this.time = time;
      canvas.getContext('2d')?.putImageData(new ImageData(pixels, canvas.width), 0, 0);
      this.setRunning(isMoving, `Drawn by ${device}.`);
      if (!isMoving) return;
      await new Promise(requestAnimationFrame);
    }
  }

  /** The picture stands still, so that it shows what the report tells. */
  private async inspect(x: number, y: number): Promise<void> {
    const { entry } = this;
    if (entry === undefined) return;
    this.stop('Paused at this picture.');
    const { generation } = this;
    const look = async (): Promise<void> => {
      if (generation !== this.generation) return;
      await this.open(entry);
      this.show(await this.runner.call('inspect', x, y, this.time));
    };
    this.ending = this.ending.then(() => this.attempt(look));
  }

  private show({ prints, findings, values }: Observations): void {
    const section = (title: string, items: HTMLElement[]): HTMLElement[] =>
      items.length === 0
        ? []
        : [element('h2', {}, title), element('ul', {}, ...items.map((item) => element('li', {}, item)))];
    const found = findings.flatMap((finding) => [
      remark(finding, 'error', finding.message, this.goTo),
      ...finding.notes.filter(({ line }) => line).map((note) => remark(note, 'note', note.message, this.goTo)),
    ]);
    byId('run-report').replaceChildren(
      ...(found.length > 0 ? section('Findings', found) : [element('p', {}, 'No fault was found.')]),
      ...section(
        'Prints',
        prints.map((printed) => remark(printed, 'print', invocationOf(printed) + printed.text, this.goTo)),
      ),
      ...values.flatMap(({ name, text }) => [element('h2', {}, name), element('pre', {}, text)]),
    );
  }
}
