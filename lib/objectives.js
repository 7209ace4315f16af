export * from '#objectives';
