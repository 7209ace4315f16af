export * from '#derive';
