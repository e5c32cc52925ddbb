/** Runs shaders. The page ends this worker to stop one. */
import { serve } from '../remote.ts';
import type { Work } from '../state/work.ts';
import { Session } from './session.ts';

let session: Session | null = null;

function opened(): Session {
  if (session === null) throw new Error('no shader is open');
  return session;
}

const functions = {
  open(work: Work, entryPoint: string) {
    void session?.close();
    session = null;
    session = new Session(work, entryPoint);
  },
  frame: (time: number) => opened().frame(time),
  inspect: (x: number, y: number, time: number) => opened().inspect(x, y, time),
  dispatch: () => opened().dispatch(),
};

export type RunnerApi = typeof functions;

serve(functions);
