export * from '#transforms';
