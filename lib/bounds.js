export * from '#bounds';
