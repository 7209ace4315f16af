export * from '#data';
