/** Makes the author's names valid and distinct in a host's language. */
export class Names {
  private readonly isReserved: (name: string) => boolean;
  private readonly taken = new Set<string>();

  constructor(isReserved: (name: string) => boolean) {
    this.isReserved = isReserved;
  }

  has(name: string): boolean {
    return this.taken.has(name);
  }

  /** A name that is reserved gets `_`, and one that is taken a number. */
  take(wanted: string): string {
    const plain = plainName(wanted);
    let name = plain;
    for (let number = 1; this.taken.has(name) || this.isReserved(name); number++)
      name = `${plain.replace(/_$/, '')}_${number === 1 ? '' : number}`;
    this.taken.add(name);
    return name;
  }
}

/** ASCII that starts with a letter and has no doubled underscore, which C++ would keep for itself. */
export function plainName(name: string): string {
  const ascii = name.replace(/\W/gu, (character) =>
    character < '\x80' ? '_' : `_u${character.codePointAt(0)?.toString(16)}_`,
  );
  return (/^[a-z]/i.test(ascii) ? ascii : `v${ascii}`).replace(/_+/g, '_');
}

/** Such as `MAIN_LIGHT_COUNT`. */
export function constantName(words: readonly string[]): string {
  return plainName(words.join('_').replace(/([a-z])([A-Z])/g, '$1_$2')).toUpperCase();
}
