/** Bazel's JSON protocol for workers: https://bazel.build/remote/creating */
import { StringDecoder } from 'node:string_decoder';

export interface WorkRequest {
  readonly arguments?: readonly string[];
  readonly inputs?: readonly { readonly path: string }[];
  readonly requestId?: number;
}

export interface WorkResponse {
  readonly exitCode: number;
  readonly output: string;
  readonly requestId: number;
}

function requestOf(text: string): WorkRequest {
  const request = JSON.parse(text);
  const { arguments: args = [], inputs = [] } = request;
  if (!Array.isArray(args) || args.some((arg) => typeof arg !== 'string'))
    throw new SyntaxError('`arguments` must be a list of strings');
  if (!Array.isArray(inputs) || inputs.some((input) => typeof input?.path !== 'string'))
    throw new SyntaxError('each of `inputs` must have a `path`');
  return request;
}

/** The protocol puts nothing certain between two requests, so one ends where its braces close. */
export async function* requestsIn(chunks: AsyncIterable<Buffer>): AsyncGenerator<WorkRequest> {
  const decoder = new StringDecoder('utf8');
  let pending = '';
  let depth = 0;
  let isInString = false;
  let isEscaped = false;
  for await (const chunk of chunks) {
    const text = decoder.write(chunk);
    let start = 0;
    for (let offset = 0; offset < text.length; offset++) {
      const character = text[offset];
      if (isEscaped) isEscaped = false;
      else if (character === '"') isInString = !isInString;
      else if (isInString) isEscaped = character === '\\';
      else if (character === '{') depth++;
      else if (character === '}' && --depth <= 0) {
        yield requestOf(pending + text.slice(start, offset + 1));
        pending = '';
        start = offset + 1;
      }
    }
    pending += text.slice(start);
  }
  if (pending.trim() !== '') throw new SyntaxError('the last request is cut short');
}
