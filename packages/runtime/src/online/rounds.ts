import type { Description, Objective, Sequence } from '@drsub/core';
import { describeValue } from '@drsub/core/internal';
import { blaming, placed, type Source } from '../parts/blame.ts';
import type { Builder } from '../parts/builder.ts';
import { checkContract } from '../parts/kinds.ts';
import type { PlannedScenario } from './scenario.ts';

/** The objectives of a scenario, each checked as it is asked for. */
export class Rounds {
  readonly length: number;
  readonly first: Objective;
  readonly #sequence: Sequence;
  readonly #plugin: string | undefined;
  /** The objectives that `sum` has met, with the times each has come. */
  readonly #summed = new Map<Objective, number>();
  #summedCount = 0;
  /** The first round that names its items. */
  #named: { readonly round: number; readonly labels: readonly string[] } | undefined;

  constructor(described: PlannedScenario['rounds'], builder: Builder) {
    if (Array.isArray(described)) {
      const list = described.map((entry, round) => builder.build(builder.plan('objective', entry, ['rounds', round])));
      this.#sequence = { length: list.length, objective: (round) => list[round] };
    } else {
      const plan = builder.plan('sequence', described, ['rounds']);
      this.#sequence = builder.build(plan);
      this.#plugin = plan.source.plugin;
    }
    this.length = this.#sequence.length;
    this.first = this.#checked(this.source(0), () => this.#sequence.objective(0));
  }

  source(round: number): Source {
    return { path: ['rounds', round], plugin: this.#plugin };
  }

  objective(round: number): Objective {
    const objective =
      round === 0 ? this.first : this.#checked(this.source(round), () => this.#sequence.objective(round));
    if (objective.dimension !== this.first.dimension) {
      const message = `it has dimension ${objective.dimension}, but the first round has ${this.first.dimension}`;
      throw placed({ code: 'size-mismatch', ...this.source(round), message });
    }
    if (objective.labels) this.#checkLabels(round, objective.labels);
    return objective;
  }

  /** The sum of the first `count` objectives, for a rising `count`. `type` names the plugin that adds them. */
  sum(count: number, type: string): Description<'objective'> {
    const own = this.#sequence.sum?.bind(this.#sequence);
    if (own) return this.#checked({ path: ['rounds'], plugin: this.#plugin }, () => own(count));
    for (; this.#summedCount < count; this.#summedCount++) {
      const objective = this.objective(this.#summedCount);
      this.#summed.set(objective, (this.#summed.get(objective) ?? 0) + 1);
    }
    return { type, objectives: [...this.#summed.keys()], weights: [...this.#summed.values()] };
  }

  /** A learner knows an item by its place alone, so two files that list different items would be mixed up. */
  #checkLabels(round: number, labels: readonly string[]): void {
    const named = (this.#named ??= { round, labels });
    const item = labels === named.labels ? -1 : labels.findIndex((label, i) => label !== named.labels[i]);
    if (item < 0) return;
    const [own, earlier] = [labels, named.labels].map((list) => describeValue(list[item]));
    const message = `it calls item ${item} ${own}, but rounds[${named.round}] calls it ${earlier}: every round must list the same items, in one order`;
    throw placed({ code: 'invalid-input', ...this.source(round), message });
  }

  #checked(source: Source, make: () => Objective): Objective {
    return blaming(source, () => {
      const objective = make();
      checkContract('objective', objective);
      return objective;
    });
  }
}
