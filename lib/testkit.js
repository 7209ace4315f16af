export * from '#testkit';
