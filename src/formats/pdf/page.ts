/** In points from the page's top left corner, as it is displayed. */
export interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** Upright text. Its box reaches from one font size above the baseline down to the baseline. */
export interface Run extends Box {
  readonly text: string;
}

/** What a page shows: text, and lines that are level (top = bottom) or upright (left = right). */
export interface Page {
  /** From 1. */
  readonly number: number;
  readonly width: number;
  readonly height: number;
  readonly runs: readonly Run[];
  readonly rules: readonly Box[];
}
