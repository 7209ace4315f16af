export * from '#algorithms';
