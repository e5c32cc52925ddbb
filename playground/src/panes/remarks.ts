import { element, prose } from '../dom.ts';

export interface Place {
  readonly path?: string;
  readonly line?: number;
  readonly column?: number;
}

/** A message that leads to its place in the source. */
export function remark(place: Place, severity: string, message: string, goTo: (place: Place) => void): HTMLElement {
  const where = place.line ? `${place.path}:${place.line}` : severity;
  return element(
    'button',
    { type: 'button', className: `remark ${severity}`, onclick: () => goTo(place) },
    element('b', {}, where),
    ...prose(message),
  );
}
