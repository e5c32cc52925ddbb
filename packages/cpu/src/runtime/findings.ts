/** Words what `diagnose` finds, once for each place. */
import { type FileSpan, type Note, quote, Reporter } from '@wgslc/source';
import { type IndexableType, isIndexable, type Type } from '@wgslc/wgsl-ir';
import { describeInvocation, type Finding, type Invocation } from '../api/reports.ts';
import { partOffset } from '../host/layout.ts';
import type { Race } from './races.ts';

export function textAt({ file, start, end }: FileSpan): string {
  return file.text.slice(start, end);
}

export function invocationNote(invocation: Invocation, lead: string): Note[] {
  return invocation.stage === 'call' ? [] : [{ message: `${lead} ${describeInvocation(invocation)}` }];
}

/** The findings of one run, over all its stages. */
export class Findings {
  readonly list: Finding[] = [];
  private readonly onFinding: ((finding: Finding) => void) | undefined;
  private readonly keys = new Set<string>();

  constructor(onFinding: ((finding: Finding) => void) | undefined) {
    this.onFinding = onFinding;
  }

  has(code: Finding['code']): boolean {
    return this.keys.has(code);
  }

  /** Copies of a function have sites of their own, so places are compared too. */
  add(code: Finding['code'], at: FileSpan, message: string, notes: readonly Note[], invocation: Invocation): void {
    const places = [at, ...notes.flatMap((note) => (note.at ? [note.at as FileSpan] : []))];
    const key = `${code} ${places.map(({ file, start, end }) => `${file.path}:${start}:${end}`).sort()}`;
    if (this.keys.has(key)) return;
    this.keys.add(key).add(code);
    const reporter = new Reporter(null);
    reporter.error(code, at, message, notes);
    const finding = { ...reporter.diagnostics[0], code, ...invocation };
    this.list.push(finding);
    this.onFinding?.(finding);
  }
}

/** As in `[3].speed`. It stops at a vector, since a write to one component may touch them all. */
function pathTo(type: Type, offset: number): string {
  if (type.kind === 'struct') {
    const member = type.members.findLast((each) => each.offset <= offset) ?? type.members[0];
    return `.${member.name}${pathTo(member.type, offset - member.offset)}`;
  }
  if (!isIndexable(type) || type.kind === 'vector') return '';
  const stride = partOffset(type, 1);
  return `[${Math.floor(offset / stride)}]${pathTo((type as IndexableType).element, offset % stride)}`;
}

function remedy({ variable, isAcrossGroups }: Race, { stage }: Invocation): string {
  if (stage !== 'compute') return 'nothing orders one fragment against another: use an atomic, or a place for each';
  if (isAcrossGroups)
    return 'they are in different workgroups, which no barrier orders: use an atomic, or two dispatches';
  return `no \`${variable.space}Barrier()\` lies between the two`;
}

export function describeRace(
  race: Race,
  [earlier, later]: readonly Invocation[],
  earlierAt: FileSpan,
): { message: string; notes: Note[] } {
  const { variable, byteOffset } = race;
  const place = quote(variable.name + pathTo(variable.type, byteOffset));
  const other = describeInvocation(earlier);
  return {
    message: `${describeInvocation(later)} ${race.later.kind}s ${place} while ${other} ${race.earlier.kind}s it`,
    notes: [{ message: `${other} ${race.earlier.kind}s it here`, at: earlierAt }, { message: remedy(race, later) }],
  };
}
