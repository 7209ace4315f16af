export * from '#select';
