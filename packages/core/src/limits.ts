/** The most coordinates or items that a problem may have. */
export const MAX_DIMENSION = 10_000_000;

/** 2 GiB of doubles. */
export const MAX_DENSE_ENTRIES = 2 ** 28;
