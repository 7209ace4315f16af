import { test } from 'node:test';
import { assertConforms } from 'drsub/testkit';
import { energy, search } from './index.js';

test('search conforms', () => assertConforms('objective', search({ worth: [5, 0.1, 0] })));

test('energy conforms', () => assertConforms('constraint', energy({ limit: 0.5, dimension: 7 })));
