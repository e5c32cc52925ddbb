/**
 * The output has no `using namespace metal`. It imports each name that it uses by itself, so that no other name in
 * Apple's library, now or later, can clash with one of the author's.
 */
export class Library {
  private readonly used = new Set<string>();

  /** Every name of the `metal` namespace is printed through this, and must be a reserved name. */
  use(name: string): string {
    this.used.add(name);
    return name;
  }

  /** What the unit starts with. */
  header(): string[] {
    const imports = [...this.used].sort().map((name) => `using metal::${name};`);
    return ['#include <metal_stdlib>', ...imports, ''];
  }
}
