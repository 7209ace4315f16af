export * from '#rounding';
