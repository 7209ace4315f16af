import type { Objective, Random, Sequence } from '@drsub/core';
import { describeValue, isRecord } from '@drsub/core/internal';
import { compare, isSize } from './calls.ts';
import { cycle, range } from './draws.ts';
import { checkObjective } from './objective/objective.ts';
import { probeOf } from './objective/probe.ts';
import { failure, forAll, isFault, plain, runProperties, thrown, trial, type Property } from './property.ts';
import { anyFailed, summarised, type Check } from './report.ts';

/** A sequence may be long and its rounds dear, so it is seen at both ends and at a few places between. */
const AT_EACH_END = 4;
const BETWEEN = 8;
const MOST_SUMMED = 100;
/** One of each shape that `drawPoint` has. */
const POINTS = 7;

function sampledRounds({ length }: Sequence, random: Random): number[] {
  const ends = range(Math.min(length, AT_EACH_END)).flatMap((round) => [round, length - 1 - round]);
  return [...new Set([...ends, ...range(BETWEEN).map(() => random.integer(length))])].sort((a, b) => a - b);
}

function hasLength({ length }: Sequence): Property {
  return plain('length', 1, () =>
    isSize(length) ? 'holds' : { expected: 'a whole number of rounds, at least 1', found: describeValue(length) },
  );
}

/** A learner knows an item by its place alone. */
function listsTheSameItems(sequence: Sequence, rounds: readonly number[]): Property {
  return plain('the same items in every round', 1, () => {
    let dimension: number | undefined;
    let labels: Objective['labels'];
    return forAll(rounds, (round) => {
      const objective = sequence.objective(round);
      if (!isRecord(objective) || !isSize(objective.dimension)) {
        return { expected: `round ${round} is an objective with a dimension`, found: describeValue(objective) };
      }
      dimension ??= objective.dimension;
      labels ??= objective.labels;
      if (objective.dimension !== dimension) {
        return {
          expected: `round ${round} has dimension ${dimension}, as round 0 does`,
          found: String(objective.dimension),
        };
      }
      const item = objective.labels?.findIndex((label, i) => label !== labels?.[i]) ?? -1;
      if (item < 0) return 'holds';
      const expected = `round ${round} calls item ${item} ${describeValue(labels?.[item])}, as an earlier round does`;
      return { expected, found: describeValue(objective.labels?.[item]) };
    });
  });
}

/** The runtime keeps objectives while it asks for others, so one that was handed out must stay as it is, too. */
function repeatsItsRounds(sequence: Sequence, rounds: readonly number[]): Property {
  return {
    name: 'the same round gives the same function',
    trials: 2 * rounds.length,
    draw(random, index) {
      const [round, other] = [cycle(rounds, index), cycle(rounds, index + 1)];
      const probe = probeOf(sequence.objective(round), random);
      return trial({ x: probe.point(random, index + 1) }, ({ x }) => {
        const kept = sequence.objective(round);
        const first = kept.value(x);
        if (!Number.isFinite(first)) return 'undecided';
        sequence.objective(other);
        const stays = compare(`once round ${other} is made, f(x) of round ${round}`, first, kept.value(x), probe.slack);
        if (isFault(stays)) return stays;
        return compare(
          `when round ${round} is made again, f(x)`,
          first,
          sequence.objective(round).value(x),
          probe.slack,
        );
      });
    },
  };
}

function addsUp(sequence: Sequence, sum: (count: number) => Objective): Property {
  const counts = [...new Set([1, 2, 3, 10, MOST_SUMMED].map((count) => Math.min(count, sequence.length)))];
  return {
    name: 'sum against the rounds',
    trials: POINTS * counts.length,
    draw(random, index) {
      const count = counts[Math.floor(index / POINTS)];
      const [whole, parts] = [sum(count), range(count).map((round) => sequence.objective(round))];
      const probe = probeOf(parts.find(({ estimated }) => estimated) ?? whole, random);
      return trial({ x: probe.point(random, index % POINTS) }, ({ x }) => {
        const { dimension } = parts[0];
        if (whole.dimension !== dimension) {
          return { expected: `sum(${count}) has dimension ${dimension}`, found: describeValue(whole.dimension) };
        }
        const values = parts.map((part) => part.value(x));
        const total = values.reduce((a, b) => a + b);
        const slack = probe.slack + 1e-9 * values.reduce((size, value) => size + Math.abs(value), 0);
        return compare(`sum(${count}).value(x), as the rounds add up,`, total, whole.value(x), slack);
      });
    },
  };
}

function conforms(name: string, make: () => Objective, random: Random): Check[] {
  try {
    return summarised(`${name} conforms`, checkObjective(make(), random.split(name)), name);
  } catch (error) {
    return [failure(name, thrown(error))];
  }
}

export function checkSequence(sequence: Sequence, random: Random): Check[] {
  const { length } = sequence;
  const sum = sequence.sum?.bind(sequence);
  const rounds = isSize(length) ? sampledRounds(sequence, random.split('rounds')) : [];
  const basic = [hasLength(sequence), rounds.length > 0 && listsTheSameItems(sequence, rounds)];
  const checks = runProperties(random, basic, () => [repeatsItsRounds(sequence, rounds), sum && addsUp(sequence, sum)]);
  if (anyFailed(checks)) return checks;

  for (const round of new Set([0, rounds[Math.floor(rounds.length / 2)], length - 1])) {
    checks.push(...conforms(`round ${round}`, () => sequence.objective(round), random));
    if (anyFailed(checks)) return checks;
  }
  const count = Math.min(length, MOST_SUMMED);
  return sum ? [...checks, ...conforms(`sum(${count})`, () => sum(count), random)] : checks;
}
