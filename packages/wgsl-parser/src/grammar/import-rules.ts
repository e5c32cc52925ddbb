import { LIMITS } from '@wgslc/source';
import type * as ast from '../ast.ts';
import { fault } from '../fault.ts';
import { Category, T, Trait } from '../lexer/tokens.ts';
import { spanOf } from '../recovery/lines.ts';
import type { Import, ImportTree, ModuleAttribute } from '../wesl-ast.ts';
import { keywordFault, pathFault } from './paths.ts';
import { StatementRules } from './statement-rules.ts';

/** The items that WESL adds to module scope. */
export abstract class ImportRules extends StatementRules {
  /** `'import' tree` */
  protected readonly importStatement = this.RULE('importStatement', (): Import => {
    const [stray] = this.claimAttributes();
    if (stray !== undefined) this.reportStray(stray, 'an import');
    const first = this.index;
    const start = this.take(T.Import).startOffset;
    const tree = this.SUBRULE(this.importTree, { ARGS: [0] });
    const { end } = this.previous;
    if (!this.isStalled) return { kind: 'import', start, end, tree };
    for (let index = first; this.tokenAt(index).end < end; index++)
      this.skippedNames.add(this.tokenAt(index + 1).image);
    return { kind: 'import', start, end, tree: null };
  });

  /** `(name '::')* (name ('as' name)? | '*' | collection)` */
  private readonly importTree = this.RULE('importTree', (depth: number): ImportTree => {
    const start = this.next.startOffset;
    const path: ast.Name[] = [];
    while (this.seesAny(Trait.word) && this.afterNext.tokenType === T.PathSeparator) {
      path.push(this.segment(0));
      this.take(T.PathSeparator);
    }
    let alias: ast.Name | null = null;
    let collection: ImportTree[] | null = null;
    const isWildcard = (path.length > 0 || depth > 0) && this.at(T.Star);
    if (isWildcard) this.take(T.Star);
    else if (this.at(T.LeftBrace) && (path.length > 0 || depth === 0)) collection = this.importCollection(depth);
    else {
      path.push(this.segment(1));
      if (this.next.image === 'as') {
        this.take(Category.Word, 2);
        alias = this.segment(3);
      }
    }
    if (!this.RECORDING_PHASE && !this.isStalled) {
      const misuse = depth === 0 ? pathFault(path, !isWildcard && collection === null) : keywordFault(path);
      const firstMisuse = misuse ?? keywordFault(alias === null ? [] : [alias]);
      if (firstMisuse !== null) this.failWith(firstMisuse);
    }
    return { start, end: this.previous.end, path, alias, isWildcard, collection };
  });

  /** `'@' '!' name arguments?` */
  protected readonly moduleAttribute = this.RULE('moduleAttribute', (): ModuleAttribute => {
    const start = this.take(T.ModuleAt).startOffset;
    this.take(T.Bang);
    const name = this.name('the name of a module attribute');
    const args = this.sees(T.LeftParen) ? this.expressionList(T.LeftParen, T.RightParen, 1) : null;
    return { kind: 'module-attribute', start, end: this.previous.end, name, args };
  });

  /** `'{' tree (',' tree)* ','? '}'` */
  private importCollection(depth: number): ImportTree[] {
    const opening = this.take(T.LeftBrace);
    const trees: ImportTree[] = [];
    if (depth >= LIMITS.statementDepth) {
      const message = `this import nests more than ${LIMITS.statementDepth} levels deep`;
      this.failWith(fault('limit-exceeded', spanOf(opening), message));
      return trees;
    }
    do trees.push(this.SUBRULE(this.importTree, { ARGS: [depth + 1] }));
    while (this.accept(T.Comma) && !this.at(T.RightBrace));
    this.expectClosing(T.RightBrace, opening, true);
    return trees;
  }
}
