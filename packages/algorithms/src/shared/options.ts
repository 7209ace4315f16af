import * as z from 'zod';

export const iterationsOption = (fallback: number): z.ZodDefault<z.ZodInt> =>
  z.int().min(1).max(1e9).default(fallback).describe('The most steps to take.');

export const batchOption = z.int().min(1).max(1e6).default(1).describe('The number of gradients averaged in a step.');
