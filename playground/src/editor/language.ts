/** Colours for WGSL, its targets and JSON, which look enough alike to share them. */
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';

const KEYWORDS = new Set(
  `alias as break case const const_assert constant continue continuing default device diagnostic discard do else enable false fn for
  fragment if import in inout kernel layout let loop namespace out override package precision private public requires return static struct
  super switch template thread threadgroup true uniform using var vertex while`.split(/\s+/),
);
const TYPE =
  /^(?:[iuf](?:16|32|64)|bool\d?|void|[biu]?vec\d[iufh]?|mat\d\w*|array|atomic\w*|ptr|(?:packed_)?(?:float|half|u?int)(?:\d(?:x\d)?)?|(?:texture_|texture\d|depth\d|sampler)\w*|[A-Z][a-z]\w*)$/;

interface State {
  commentDepth: number;
}

function comment(stream: StringStream, state: State): string {
  do {
    if (stream.match('/*')) state.commentDepth++;
    else if (stream.match('*/')) state.commentDepth--;
    else stream.next();
  } while (state.commentDepth > 0 && !stream.eol());
  return 'comment';
}

function token(stream: StringStream, state: State): string | null {
  if (state.commentDepth > 0 || stream.match('/*', false)) return comment(stream, state);
  if (stream.match(/^\/\/.*/) || (stream.sol() && stream.match(/^; .*/))) return 'comment';
  if (stream.match(/^(?:[@#]!?\w+|\[\[.*?\]\])/)) return 'meta';
  if (stream.match(/^"[^"]*"(?=\s*:)/)) return 'propertyName';
  if (stream.match(/^(?:"[^"]*"|\.?\d[\w.]*)/)) return 'number';
  if (!stream.match(/^%?[\p{XID_Continue}]+/u)) {
    stream.next();
    return null;
  }
  const word = stream.current();
  if (KEYWORDS.has(word) || /^Op[A-Z]/.test(word)) return 'keyword';
  if (TYPE.test(word)) return 'typeName';
  return stream.peek() === '(' ? 'propertyName' : null;
}

export const COLOURS: Extension = [
  StreamLanguage.define<State>({
    startState: () => ({ commentDepth: 0 }),
    token,
    languageData: { commentTokens: { line: '//' } },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.keyword, class: 'word-keyword' },
      { tag: tags.typeName, class: 'word-type' },
      { tag: tags.number, class: 'word-number' },
      { tag: tags.propertyName, class: 'word-call' },
      { tag: tags.meta, class: 'word-attribute' },
      { tag: tags.comment, class: 'word-comment' },
    ]),
  ),
];
