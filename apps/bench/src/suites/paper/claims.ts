import type * as z from 'zod';
import type { Claim, Json } from '../../model.ts';
import type { claimTestSchema } from '../../claims.ts';

type Test = z.input<typeof claimTestSchema> & Json;

const [GA, BGA, OGA, OBGA] = ['GA(5)', 'BGA(5)', 'OGA(5)', 'OBGA(5)'];
const FRANK_WOLFE = ['Measured FW', 'Measured FW-VR', 'Non-mono FW'];

/** With k = 25: f_k is k + 1 at its trap and 2k at best; g_k is 1 at its trap and k at best. */
const [MONOTONE_TRAP, MONOTONE_OPTIMUM, NONMONOTONE_OPTIMUM] = [26, 50, 25];

/** The paper's text drops the batch size from a label. */
const claim = (text: string, test: Test): Claim => ({ text: text.replaceAll('(5)', ''), test });

const faster = (method: string, than: string, text = `${method} is faster than ${than}`): Claim =>
  claim(text, { method, measure: 'area', is: 'better', than });

const endsAbove = (method: string, than: string): Claim =>
  claim(`${method} ends above ${than}`, { method, is: 'above', than });

const beatsInSpeedAndValue = (method: string, others: string[]): Claim[] =>
  others.flatMap((than) => [
    faster(method, than, `${method} beats ${than} in speed`),
    claim(`${method} beats ${than} in value`, { method, is: 'better', than }),
  ]);

const aboutEqualAfter = (after: number): Claim =>
  claim(`BGA and GA are about equal after iteration ${after}`, {
    method: BGA,
    measure: 'area',
    after,
    is: 'about',
    than: GA,
  });

const shareOfOptimum = (text: string, method: string, times: number): Claim =>
  claim(text, { method, is: 'about', than: NONMONOTONE_OPTIMUM, times });

const timeRatio = (text: string, method: string, times: number, than: string): Claim =>
  claim(text, { method, measure: 'seconds', is: 'about', than, times, withinFactor: 2 });

const leastRegret = (than: string[], exception = ''): Claim =>
  claim(`OBGA has the least regret${exception}`, { method: OBGA, is: 'better', than });

const sixthOfTheTime = (than: string): Claim =>
  timeRatio(`OBGA takes a sixth of the time of ${than}`, OBGA, 1 / 6, than);

const beatsOga = claim('OBGA beats OGA', { method: OBGA, is: 'better', than: OGA });
const aboveBga = [endsAbove('Measured FW-VR', BGA), endsAbove('Non-mono FW', BGA)];

const offline: Record<string, Claim[]> = {
  'offline-trap-monotone-local': [
    claim('GA stays at the trap', { method: GA, is: 'about', than: MONOTONE_TRAP }),
    claim('BGA leaves the trap for a near-optimal value', { method: BGA, is: 'about', than: MONOTONE_OPTIMUM }),
    ...beatsInSpeedAndValue(BGA, ['CG', 'SCG']),
  ],
  'offline-trap-monotone-origin': [
    faster(BGA, GA, 'From 0, BGA is faster than GA'),
    ...beatsInSpeedAndValue(BGA, ['CG', 'SCG']),
  ],
  'offline-trap-nonmonotone-local': [
    shareOfOptimum('GA stays at 0.04 of the optimum', GA, 0.04),
    shareOfOptimum('BGA reaches 0.485 of the optimum', BGA, 0.485),
    ...aboveBga,
  ],
  'offline-trap-nonmonotone-origin': [shareOfOptimum('From 0, GA nears the optimum', GA, 1), ...aboveBga],
  'offline-movies-monotone': [...beatsInSpeedAndValue(BGA, [GA, 'CG', 'SCG']), endsAbove('SCG', 'CG')],
  'offline-movies-nonmonotone': [
    aboutEqualAfter(60),
    ...[BGA, GA].map((method) =>
      claim(`${method} is above the other three after iteration 60`, {
        method,
        measure: 'area',
        after: 60,
        is: 'above',
        than: FRANK_WOLFE,
      }),
    ),
    claim('Non-mono FW is lowest', {
      method: 'Non-mono FW',
      is: 'below',
      than: [GA, BGA, 'Measured FW', 'Measured FW-VR'],
    }),
    endsAbove('Measured FW-VR', 'Measured FW'),
  ],
  'offline-quadratic-monotone': [
    faster(BGA, GA),
    aboutEqualAfter(70),
    ...[BGA, GA].flatMap((method) => [faster(method, 'CG'), faster(method, 'SCG')]),
  ],
  'offline-quadratic-nonmonotone': [
    endsAbove(BGA, 'Measured FW'),
    endsAbove(BGA, 'Non-mono FW'),
    claim('Measured FW-VR passes BGA after iteration 100', {
      method: 'Measured FW-VR',
      measure: 'area',
      after: 100,
      is: 'above',
      than: BGA,
    }),
    claim('GA is best', { method: GA, is: 'better', than: [BGA, ...FRANK_WOLFE] }),
  ],
};

/** The rivals are the paper's, by name, so that a method added beside them does not change what the paper claimed. */
function online(feedback: 'full' | 'delayed'): Record<string, Claim[]> {
  const rivals = (family: string, plain: string, oneShot: string): string[] => [
    OGA,
    `${plain}-${family}`,
    `3/4-${family}-VR`,
    `1/2-${family}-VR`,
    ...(feedback === 'full' ? [oneShot] : []),
  ];
  return {
    [`online-movies-monotone-${feedback}`]: [
      leastRegret(rivals('Meta-FW', '3/4', 'Mono-FW')),
      sixthOfTheTime('3/4-Meta-FW-VR'),
    ],
    [`online-movies-nonmonotone-${feedback}`]: [
      leastRegret([...rivals('Measured-MFW', '3/4', 'Mono-MFW'), 'Non-mono-MFW']),
      sixthOfTheTime('3/4-Measured-MFW-VR'),
    ],
    [`online-quadratic-monotone-${feedback}`]: [
      beatsOga,
      leastRegret(rivals('Meta-FW', '3/2', 'Mono-FW'), ', except to 3/2-Meta-FW-VR'),
      timeRatio('3/2-Meta-FW-VR takes 2,000 times as long as OBGA', '3/2-Meta-FW-VR', 2000, OBGA),
    ],
    [`online-quadratic-nonmonotone-${feedback}`]: [
      beatsOga,
      leastRegret([...rivals('Measured-MFW', '3/2', 'Mono-MFW'), '3/2-Measured-MFW-VR', 'Non-mono-MFW']),
    ],
  };
}

const bandit = (than: string): Claim[] => [
  claim(`Bandit-BGA has less regret than ${than}`, { method: 'Bandit-BGA(5)', is: 'better', than }),
];

const facility = [faster('BGDA', 'EGCE')];
const attack = [...facility, claim('BGDA ends lower than EGCE', { method: 'BGDA', is: 'below', than: 'EGCE' })];

/** What the paper says of each suite, split so that a claim has one verdict. */
export const paperClaims: Record<string, Claim[]> = {
  ...offline,
  ...online('full'),
  ...online('delayed'),
  'online-movies-monotone-bandit': bandit('Bandit-FW'),
  'online-movies-nonmonotone-bandit': bandit('Bandit-MFW'),
  'online-quadratic-monotone-bandit': bandit('Bandit-FW'),
  'online-quadratic-nonmonotone-bandit': bandit('Bandit-MFW'),
  'minimax-facility-monotone': facility,
  'minimax-facility-nonmonotone': facility,
  'minimax-attack-monotone': attack,
  'minimax-attack-nonmonotone': attack,
};
