export * from '#oracles';
