export * from '@drsub/core/vector';
