const LONGEST_QUOTE = 60;

/** Source text for a message: on one line, in backticks, and shortened in the middle if it is long. */
export function quote(text: string): string {
  const half = LONGEST_QUOTE / 2;
  const short = text.length > LONGEST_QUOTE ? `${text.slice(0, half)}…${text.slice(-half)}` : text;
  return `\`${short.replace(/[\s\u0085]+/g, ' ')}\``;
}
