export type Severity = 'error' | 'warning' | 'info';

/** A place in a file. Lines and columns start at 1 and count UTF-16 units; line 0 means no particular place. */
export interface Location {
  line: number;
  column: number;
  offset: number;
  length: number;
  path?: string;
}

/** A remark on a diagnostic. It has a location when it points at related text, which may be in another file. */
export interface DiagnosticNote extends Partial<Location> {
  message: string;
}

/** An edit that would mend the fault: replace `length` units at `offset` with `text`. */
export interface DiagnosticFix {
  title: string;
  offset: number;
  length: number;
  text: string;
}

export interface Diagnostic extends Location {
  severity: Severity;
  /** A stable name from the catalogue, such as `unknown-name`. */
  code: string;
  message: string;
  notes: DiagnosticNote[];
  fixes?: DiagnosticFix[];
}
