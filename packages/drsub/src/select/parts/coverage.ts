export { coveragePlugin as default } from '@drsub/objectives/internal';
