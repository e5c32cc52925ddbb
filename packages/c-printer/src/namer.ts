/** Says whether a target keeps a name for itself. */
export type IsReserved = (name: string) => boolean;

type Suffixes = Map<string, number>;

const UNDERSCORE = 0x5f;

/** The same as `!/\W|__|^_/.test(name)`, which takes several times as long. */
function isClean(name: string): boolean {
  let previous = UNDERSCORE;
  for (let index = 0; index < name.length; index++) {
    const code = name.charCodeAt(index);
    const lowerCase = code | 0x20;
    const isLetterOrDigit = (lowerCase >= 0x61 && lowerCase <= 0x7a) || (code >= 0x30 && code <= 0x39);
    if (!isLetterOrDigit && (code !== UNDERSCORE || previous === UNDERSCORE)) return false;
    previous = code;
  }
  return true;
}

/** C-like targets take ASCII, and reserve names with a leading or a doubled underscore. */
function clean(name: string): string {
  if (isClean(name)) return name;
  const ascii = name.replace(/\W/gu, (character) => `_u${(character.codePointAt(0) as number).toString(16)}_`);
  const trimmed = ascii.replace(/_+/g, '_').replace(/^_/, '');
  return /^[a-z]/i.test(trimmed) ? trimmed : `v${trimmed}`;
}

/** Hands out names as close to the author's as the target allows. No name ever hides another. */
export class Namer {
  private readonly isReserved: IsReserved;
  /** A freed name stays as `false`: adding and deleting one key over and over makes a large table slow. */
  private readonly taken = new Map<string, boolean>();
  /** The names of open scopes, oldest first. */
  private readonly scoped: string[] = [];
  /** Where the search for a free suffix goes on, so that many alike names take linear time. */
  private permanentSuffixes: Suffixes | null = null;
  private localSuffixes: Suffixes | null = null;

  constructor(isReserved: IsReserved) {
    this.isReserved = isReserved;
  }

  /** A name that stays taken. */
  permanent(wanted: string): string {
    return this.take(wanted, false);
  }

  /** A name that is free again once its scope closes. */
  local(wanted: string): string {
    const name = this.take(wanted, true);
    this.scoped.push(name);
    return name;
  }

  /** Returns what `closeScope` takes. */
  openScope(): number {
    return this.scoped.length;
  }

  closeScope(mark: number): void {
    while (this.scoped.length > mark) this.taken.set(this.scoped.pop() as string, false);
    if (mark === 0) this.localSuffixes = null;
  }

  private take(wanted: string, isLocal: boolean): string {
    const name = this.freeName(wanted, isLocal);
    this.taken.set(name, true);
    return name;
  }

  private freeName(wanted: string, isLocal: boolean): string {
    // A name that was handed out before is clean, and is not reserved.
    const isTaken = this.taken.get(wanted);
    if (isTaken !== undefined) return isTaken ? this.variantOf(wanted, isLocal) : wanted;
    const name = clean(wanted);
    const isFree = (name === wanted || !this.taken.get(name)) && !this.isReserved(name);
    return isFree ? name : this.variantOf(name, isLocal);
  }

  private variantOf(name: string, isLocal: boolean): string {
    const nextSuffix: Suffixes = (isLocal ? this.localSuffixes : this.permanentSuffixes) ?? new Map();
    if (isLocal) this.localSuffixes = nextSuffix;
    else this.permanentSuffixes = nextSuffix;
    // A suffix does not free a name that is reserved by its prefix.
    const stem = `${this.isReserved(`${name}_0`) ? 'v' : ''}${name.endsWith('_') ? name : `${name}_`}`;
    for (let suffix = nextSuffix.get(stem) ?? 1; ; suffix++) {
      const variant = `${stem}${suffix}`;
      if (this.taken.get(variant) || this.isReserved(variant)) continue;
      nextSuffix.set(stem, suffix + 1);
      return variant;
    }
  }
}
