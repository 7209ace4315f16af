import { DrsubError, type Vector } from '@drsub/core';
import { Bracket, PRECISION } from './bracket.ts';
import type { Shape } from './shape.ts';

/** Enough to double from the least number to the largest. */
const MOST_ROUNDS = 2500;

/** Meets a shape's budget by finding its multiplier μ: the answer is the laminar one for target − μ·costs. */
export class BudgetSearch {
  /** The input, which its user writes. */
  readonly target: Vector;
  private readonly bracket: Bracket;

  constructor(shape: Shape) {
    this.bracket = new Bracket(shape);
    this.target = this.bracket.target;
  }

  /** The cost falls piecewise linearly in μ, so secants (the Illinois rule) soon land on the budget. */
  project(out: Vector): void {
    const { bracket } = this;
    const { alive, costs, over } = bracket;
    if (bracket.begin(true)) {
      bracket.mix(out);
      return;
    }
    let squares = Number.MIN_VALUE;
    for (let k = 0; k < bracket.count; k++) if (over[alive[k]] > 0) squares += costs[alive[k]] * costs[alive[k]];
    let low = 0;
    let high = Infinity;
    let lowWeight = bracket.excess;
    let highWeight = 0;
    let wasOver = true;
    let price = Math.min(bracket.excess / squares, Number.MAX_VALUE);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      bracket.price = price;
      bracket.solve(true);
      const isOver = bracket.keep();
      const { excess } = bracket;
      if (Math.abs(excess) <= PRECISION * bracket.shape.budget) {
        bracket.mix(out);
        return;
      }
      const reach = ((price - low) * excess) / Math.max(0, lowWeight - excess);
      const damping = isOver === wasOver ? 1 / 2 : 1;
      lowWeight = isOver ? excess : lowWeight * damping;
      highWeight = isOver ? highWeight * damping : -excess;
      if (isOver) low = price;
      else high = price;
      wasOver = isOver;
      if (high === Infinity) price = Math.min(low + Math.min(64 * low, Math.max(low, reach)), Number.MAX_VALUE);
      else {
        price = low + (high - low) * (lowWeight / (lowWeight + highWeight));
        if (!(price > low && price < high)) price = low + (high - low) / 2;
        if (!(price > low && price < high)) {
          bracket.mix(out);
          return;
        }
      }
    }
    giveUp();
  }

  /** Tries the μ at which the two points tie. If nothing beats them there, their mix is the best. */
  maximize(out: Vector): void {
    const { bracket } = this;
    const { alive, target, costs, over, under } = bracket;
    const { point } = bracket.laminar;
    if (bracket.begin(false)) {
      bracket.mix(out);
      return;
    }
    for (let round = 0; round < MOST_ROUNDS; round++) {
      let gain = 0;
      let cost = 0;
      for (let k = 0; k < bracket.count; k++) {
        const i = alive[k];
        gain += target[i] * (over[i] - under[i]);
        cost += costs[i] * (over[i] - under[i]);
      }
      const price = (bracket.price = Math.max(0, gain / cost));
      bracket.solve(false);
      let improvement = 0;
      let size = 0;
      for (let k = 0; k < bracket.count; k++) {
        const i = alive[k];
        improvement += (target[i] - price * costs[i]) * (point[i] - under[i]);
        size += target[i] * (point[i] + under[i] + over[i]);
      }
      if (improvement <= PRECISION * size) {
        bracket.mix(out);
        return;
      }
      bracket.keep();
    }
    // A bound rests on this maximum, so a near miss will not do.
    giveUp();
  }
}

function giveUp(): never {
  const message = 'found no price for the budget; the costs and the input may span too many orders of magnitude';
  throw new DrsubError({ code: 'no-convergence', plugin: 'intersection', message });
}
