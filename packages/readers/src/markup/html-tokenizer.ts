/** Mends one offset of parse5: a word that starts with a character reference starts there, and not at the reference's end. */
import { Tokenizer, type Token } from "parse5";

export class PlacingTokenizer extends Tokenizer {
  /** The latest reference: where it starts, and the state that the tokenizer is in while it reads one. */
  private reference?: { start: number; state: Tokenizer["state"] };

  protected override _startCharacterReference(): void {
    super._startCharacterReference();
    this.reference = { start: this.preprocessor.offset, state: this.state };
  }

  protected override getCurrentLocation(offset: number): Token.Location | null {
    const location = super.getCurrentLocation(offset);
    if (location && this.state === this.reference?.state) location.startOffset = this.reference.start;
    return location;
  }
}
