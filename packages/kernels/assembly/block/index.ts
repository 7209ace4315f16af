// The top left corner of a matrix whose rows lie `pitch` doubles apart. The pitch is even, so with an odd number of
// columns a loop may touch one more.
export * from './dots';
export * from './sums';
