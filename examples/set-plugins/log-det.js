// A varied choice: ln det(I + K) on the chosen rows, where K holds their inner products.
import { definePlugin, schemas, setFunction, z } from 'drsub';

function logDet({ columns, values }, items) {
  const factor = [];
  let total = 0;
  // Cholesky, a row at a time. The determinant is the product of the squares on the diagonal.
  for (const [i, item] of items.entries()) {
    const row = (factor[i] = []);
    for (let j = 0; j <= i; j++) {
      let rest = i === j ? 1 : 0;
      for (let c = 0; c < columns; c++) rest += values[item * columns + c] * values[items[j] * columns + c];
      for (let c = 0; c < j; c++) rest -= row[c] * factor[j][c];
      row[j] = i === j ? Math.sqrt(rest) : rest / factor[j][j];
    }
    total += 2 * Math.log(row[i]);
  }
  return total;
}

export default definePlugin({
  kind: 'objective',
  name: 'log-det',
  description: 'The volume that the chosen rows span.',
  options: z.object({ features: schemas.denseMatrix() }),
  // `gamma: 1` says that it is submodular, which earns a bound.
  create: ({ features }) =>
    setFunction({ dimension: features.rows, monotone: true, gamma: 1, value: (items) => logDet(features, items) }),
});
