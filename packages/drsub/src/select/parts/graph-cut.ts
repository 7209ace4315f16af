export { graphCutPlugin as default } from '@drsub/objectives/internal';
