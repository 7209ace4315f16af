export { partitionMatroidPlugin as default } from '@drsub/constraints/internal';
