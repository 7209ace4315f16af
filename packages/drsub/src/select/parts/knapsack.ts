export { knapsackPlugin as default } from '@drsub/constraints/internal';
