export * from '#constraints';
