/** Long work, which pauses now and then. */
export type Steps<Outcome = void> = Generator<void, Outcome, void>;

/** Does it all at once. */
export function finished<Outcome>(steps: Steps<Outcome>): Outcome {
  for (;;) {
    const next = steps.next();
    if (next.done) return next.value;
  }
}
