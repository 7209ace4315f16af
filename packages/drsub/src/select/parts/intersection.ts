export { plugins as default } from '@drsub/constraints';
