export * from '@drsub/data';
