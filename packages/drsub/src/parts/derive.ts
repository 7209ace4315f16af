export * from '@drsub/core/derive';
