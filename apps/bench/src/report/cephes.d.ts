// The package ships declarations, but its `exports` hide them from the compiler.
declare module 'cephes' {
  export const compiled: Promise<void>;
  /** The t below which Student's distribution has this probability. */
  export function stdtri(degreesOfFreedom: number, probability: number): number;
}
