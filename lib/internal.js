export * from '#internal';
