const mostEntries = 50;

/** What was typed in a field before, for Up and Down. */
export class History {
  // Newest first.
  #entries: string[] = [];
  // What the field held before browsing, and then the entries that differ from it.
  #browsed: string[] | null = null;
  #place = 0;

  add(entry: string): void {
    this.stopBrowsing();
    if (entry === "") return;
    this.#entries = [entry, ...this.#entries.filter((one) => one !== entry)].slice(0, mostEntries);
  }

  /** What should take the place of `shown`, or nothing at the end of the list. */
  step(shown: string, direction: "older" | "newer"): string | undefined {
    this.#browsed ??= [shown, ...this.#entries.filter((one) => one !== shown)];
    const place = this.#place + (direction === "older" ? 1 : -1);
    const entry = this.#browsed[place];
    if (entry !== undefined) this.#place = place;
    return entry;
  }

  stopBrowsing(): void {
    this.#browsed = null;
    this.#place = 0;
  }
}
