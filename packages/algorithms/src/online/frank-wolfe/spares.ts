/** Under delays several blocks close in one round. A longer backlog gives its memory back. */
const MOST_SPARES = 8;

/** Things that are kept to be used again. Its list never changes length, since that allocates. */
export class Spares<Thing> {
  readonly #things = new Array<Thing | undefined>(MOST_SPARES).fill(undefined);
  #count = 0;

  keep(thing: Thing): void {
    if (this.#count < MOST_SPARES) this.#things[this.#count++] = thing;
  }

  take(): Thing | undefined {
    if (this.#count === 0) return undefined;
    const thing = this.#things[--this.#count];
    this.#things[this.#count] = undefined;
    return thing;
  }
}
