packages:
  - packages/*
  - apps/*
  - tooling/*
  - examples/*

catalog:
  ml-matrix: ^6.15.0
  zod: ^4.6.0

updateNotifier: false

# To install drsub from git, pnpm runs `pnpm install` here. That takes the root alone, whose `prepare` script installs
# what the build needs.
recursiveInstall: false
