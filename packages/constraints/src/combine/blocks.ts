import type { Constraint, Vector } from '@drsub/core';
import { boundsOf, diameterOf, innerBallOf, lowestPointOf } from '@drsub/core/derive';
import { dot, norm } from '@drsub/core/vector';
import { listRows, packRows, type Row } from '../rows.ts';
import { WarmShelf } from './warm.ts';

export interface Block {
  readonly set: Constraint;
  /** Where its coordinates lie in the whole. */
  readonly items: Int32Array;
}

function gather(whole: Vector, items: Int32Array, out: Vector): void {
  for (let i = 0; i < items.length; i++) out[i] = whole[items[i]];
}

function scatter(part: Vector, items: Int32Array, whole: Vector): void {
  for (let i = 0; i < items.length; i++) whole[items[i]] = part[i];
}

/** The product of sets on blocks that hold each coordinate once. It can do whatever all of them can. */
export function sideBySide(blocks: readonly Block[]): Constraint {
  const sets = blocks.map(({ set }) => set);
  const dimension = sets.reduce((total, set) => total + set.dimension, 0);
  const inputs = sets.map((set) => new Float64Array(set.dimension));
  const outputs = sets.map((set) => new Float64Array(set.dimension));
  const shelf = new WarmShelf(sets);
  const blockwise = (method: 'project' | 'maximize') => (input: Vector, out: Vector, warm?: Vector) => {
    for (let k = 0; k < blocks.length; k++) {
      const { set, items } = blocks[k];
      gather(input, items, inputs[k]);
      set[method]?.(inputs[k], outputs[k], warm && shelf.take(k, warm));
      shelf.putBack(k, warm);
      scatter(outputs[k], items, out);
    }
  };
  const boundMaximum = (direction: Vector, out: Vector, warm?: Vector): number => {
    let total = 0;
    blocks.forEach(({ set, items }, k) => {
      gather(direction, items, inputs[k]);
      const held = warm && shelf.take(k, warm);
      if (!set.boundMaximum) set.maximize?.(inputs[k], outputs[k], held);
      total += set.boundMaximum?.(inputs[k], outputs[k], held) ?? dot(inputs[k], outputs[k]);
      shelf.putBack(k, warm);
      scatter(outputs[k], items, out);
    });
    return total;
  };
  const maximizes = sets.every((set) => set.maximize !== undefined);
  let ceilings: Vector[] | undefined;
  const maximizeBelow = (direction: Vector, ceiling: Vector, out: Vector, warm?: Vector): void => {
    ceilings ??= inputs.map((input) => input.slice());
    for (let k = 0; k < blocks.length; k++) {
      const { set, items } = blocks[k];
      gather(direction, items, inputs[k]);
      gather(ceiling, items, ceilings[k]);
      set.maximizeBelow?.(inputs[k], ceilings[k], outputs[k], warm && shelf.take(k, warm));
      shelf.putBack(k, warm);
      scatter(outputs[k], items, out);
    }
  };
  const joined = (parts: readonly Vector[]): Vector => {
    const whole = new Float64Array(dimension);
    blocks.forEach(({ items }, k) => scatter(parts[k], items, whole));
    return whole;
  };
  const boxes = sets.map(boundsOf);
  const rows = (): Row[] => blocks.flatMap(({ set, items }) => (set.rows ? listRows(set.rows(), (i) => items[i]) : []));
  // Errors and diameters both add in squares, so the loosest tolerance holds for the whole.
  const tolerance = sets.reduce((loosest, set) => Math.max(loosest, set.tolerance ?? 0), 0);
  return {
    dimension,
    project: blockwise('project'),
    ...(maximizes && { maximize: blockwise('maximize') }),
    ...(maximizes && sets.some((set) => set.boundMaximum !== undefined) && { boundMaximum }),
    ...(sets.every((set) => set.maximizeBelow !== undefined) && { maximizeBelow }),
    ...(!shelf.empty && { warmStart: () => shelf.warmStart() }),
    ...(tolerance > 0 && { tolerance }),
    ...(sets.every((set) => set.rows !== undefined) && { rows: () => packRows(dimension, rows()) }),
    bounds: { lower: joined(boxes.map(({ lower }) => lower)), upper: joined(boxes.map(({ upper }) => upper)) },
    downClosed: sets.every((set) => set.downClosed),
    diameter: norm(Float64Array.from(sets, diameterOf)),
    lowestPoint: () => joined(sets.map(lowestPointOf)),
    innerBall() {
      const balls = sets.map(innerBallOf);
      const radius = balls.reduce((least, ball) => Math.min(least, ball.radius), Infinity);
      return { center: joined(balls.map(({ center }) => center)), radius };
    },
  };
}
