export { facilityLocationPlugin as default } from '@drsub/objectives/internal';
