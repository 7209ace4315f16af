export * from '@drsub/data';
export * from '@drsub/data/node';
