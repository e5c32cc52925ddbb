/** Every text goes into the page as a text node, so nothing in a shader or a link can become markup. */

type Child = Node | string | null;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter((child) => child !== null));
  return made;
}

/** A message of the compiler, whose code stands in backticks. */
export function prose(text: string): Child[] {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? element('code', {}, part) : part));
}

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

export type Choice = readonly [value: string, label: string];

/** Leaves a list alone that has these choices, since the user may have it open. With none, it hides with its label. */
export function offer(select: HTMLSelectElement, choices: readonly Choice[], chosen: string): void {
  const key = JSON.stringify(choices);
  if (select.dataset.choices !== key)
    select.replaceChildren(...choices.map(([value, label]) => element('option', { value }, label)));
  select.dataset.choices = key;
  select.value = choices.some(([value]) => value === chosen) ? chosen : (choices[0]?.[0] ?? '');
  const label = select.closest('label');
  if (label !== null) label.hidden = choices.length === 0;
}

export function notify(message: string): void {
  byId('notice').textContent = message;
}

/** Returns whether it worked. A browser may refuse the clipboard. */
export function copyText(text: string): Promise<boolean> {
  return (navigator.clipboard?.writeText(text) ?? Promise.reject()).then(
    () => true,
    () => false,
  );
}
