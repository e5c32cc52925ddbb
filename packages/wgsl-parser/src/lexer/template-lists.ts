import { retype, T, type Token } from './tokens.ts';

/** The specification's template list discovery, which the scanner drives as it meets each token that matters. */
export class TemplateLists {
  private readonly candidates: Token[] = [];
  private readonly candidateDepths: number[] = [];
  private depth = 0;

  /** A `<` that follows a word. */
  addCandidate(less: Token): void {
    this.candidates.push(less);
    this.candidateDepths.push(this.depth);
  }

  /** At a `>`: whether it ends a template list, whose `<` is then marked as its start. */
  tryToClose(): boolean {
    if (!this.hasCandidateHere()) return false;
    const less = this.candidates.pop() as Token;
    this.candidateDepths.pop();
    retype(less, T.TemplateStart);
    return true;
  }

  enterBrackets(): void {
    this.depth++;
  }

  leaveBrackets(): void {
    this.dropCandidatesHere();
    if (this.depth > 0) this.depth--;
  }

  /** At `&&` or `||`, which make `a < b || c > d` two comparisons. */
  dropCandidatesHere(): void {
    while (this.hasCandidateHere()) {
      this.candidates.pop();
      this.candidateDepths.pop();
    }
  }

  /** At a token that no expression holds. */
  reset(): void {
    this.depth = 0;
    this.dropCandidatesHere();
  }

  private hasCandidateHere(): boolean {
    const count = this.candidateDepths.length;
    return count > 0 && this.candidateDepths[count - 1] >= this.depth;
  }
}
