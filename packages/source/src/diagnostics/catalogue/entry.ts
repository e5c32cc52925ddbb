/** What `wgslc explain` and the diagnostics page say about one code. */
export interface CatalogueEntry {
  /** One line, in lower case, that names the fault. */
  readonly summary: string;
  /** The rule and how to meet it, in a few sentences of Markdown. */
  readonly explanation: string;
  /** WGSL that gives this code. Absent only where no short shader can. */
  readonly example?: string;
  /** The other files of the example by path, if it is part of a project. The example itself is `shader.wgsl`. */
  readonly files?: Readonly<Record<string, string>>;
  /** The `layout.json` that the example needs, if any. */
  readonly layout?: string;
  /** The target that the example needs, if any. */
  readonly target?: string;
  /** The example gives the code only when it is run on the CPU, with `diagnose`. */
  readonly isRun?: boolean;
}
