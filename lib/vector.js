export * from '#vector';
