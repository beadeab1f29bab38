packages:
  - packages/*
  - test
  - bench
  - tools

verifyDepsBeforeRun: install

allowBuilds:
  esbuild: true
