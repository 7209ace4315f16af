import type { Random, Vector } from '@drsub/core';
import { contains, domainOf, isFeasibleSet } from '@drsub/core/derive';
import { firstNonFinite, isList } from '@drsub/core/internal';
import { indicator } from '@drsub/core/vector';
import { checkedVector } from '../guards/checks.ts';
import { Deadline } from '../deadline.ts';
import { guardObjective } from '../guards/objective.ts';
import { placed } from '../parts/blame.ts';
import { toleranceOf } from '../guards/feasible.ts';
import { onDomainOf } from '../wiring/domain.ts';
import type { Pipeline } from '../wiring/pipeline.ts';
import { Arena } from './arena.ts';
import type { Feedback } from './feedback.ts';
import type { Rounds } from './rounds.ts';
import type { Player } from './scenario.ts';

/** Plays rounds one by one. It alone sees the objectives, and it holds each round's feedback until that is due. */
export class Adversary {
  readonly #pipeline: Pipeline;
  readonly #rounds: Rounds;
  readonly #player: Player;
  readonly #noise: Random;
  readonly #domain: Float64Array;
  readonly #widens: boolean;
  readonly #scratch: readonly Vector[];
  readonly #arena = new Arena();
  /** By the round at whose end it comes. */
  readonly #due = new Map<number, { id: number; feedback: Feedback }[]>();

  constructor(pipeline: Pipeline, rounds: Rounds, player: Player) {
    this.#pipeline = pipeline;
    this.#rounds = rounds;
    this.#player = player;
    this.#noise = pipeline.parts.random.split('oracle');
    this.#domain = domainOf(pipeline.uncounted.constraint);
    this.#widens = this.#domain.some((upper) => upper > 1);
    this.#scratch = [this.#domain.slice(), this.#domain.slice()];
  }

  /** Returns the round's reward: the value of its set if it shows one, else of its point. */
  play(round: number, delay: number): number {
    const { uncounted, parts, calls } = this.#pipeline;
    const written = this.#rounds.objective(round);
    const fitted = this.#widens ? onDomainOf(uncounted.constraint, { path: ['constraint'] }, written) : written;
    const objective = guardObjective(fitted, this.#rounds.source(round), { calls, deadline: new Deadline() });
    const { id, play, queries, items } = this.#player.ask();
    const reward = objective.value(items ? this.#corner(items) : this.#feasible(play));

    const arrival = round + delay - 1;
    if (arrival < this.#rounds.length) {
      let feedback: Feedback = { reward };
      if (this.#player.feedback === 'gradients') {
        const gradient = parts.oracle.observe(objective, this.#noise, this.#domain);
        const gradients = queries.map((query) => {
          const out = this.#arena.take(objective.dimension);
          gradient(query, out);
          return out;
        });
        feedback = { gradients };
      }
      const waiting = this.#due.get(arrival) ?? [];
      waiting.push({ id, feedback });
      this.#due.set(arrival, waiting);
    }
    for (const arrived of this.#due.get(round) ?? []) this.#player.tell(arrived.id, arrived.feedback);
    this.#due.delete(round);
    return reward;
  }

  #corner(items: readonly number[]): Vector {
    const { uncounted, source } = this.#pipeline;
    if (Array.isArray(items) && isFeasibleSet(uncounted.constraint, items))
      return indicator(items, this.#domain.length);
    throw placed({ code: 'plugin-failed', ...source, message: 'it showed a set that is not feasible' });
  }

  #feasible(play: ArrayLike<number>): Vector {
    const { uncounted, source } = this.#pipeline;
    const [point, nearest] = this.#scratch;
    const isSound = isList(play) && play.length === point.length;
    if (isSound) point.set(play);
    if (!isSound || firstNonFinite(point) >= 0) checkedVector(source, 'the point played', play, point.length);
    if (contains(uncounted.constraint, point, toleranceOf(uncounted.constraint), nearest)) return point;
    throw placed({ code: 'plugin-failed', ...source, message: 'it played a point that is not feasible' });
  }
}
