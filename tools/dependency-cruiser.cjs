// Each of core's folders may import only those before it.
const stages = [
  'diagnostics',
  'values',
  'formats',
  'escaping',
  'syntax',
  'registry',
  'binder',
  'runtime',
  'codegen',
  'program',
  'reverse',
  'analysis',
  'api',
];
const mayImport = {
  core: [],
  plugins: ['core'],
  sandbox: ['core'],
  files: ['core'],
  cli: ['core', 'plugins', 'sandbox', 'files'],
};

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    forbid('resolvable', {}, { couldNotResolve: true }),
    ...stages.map((stage, index) =>
      forbid(
        `${stage}-imports-earlier-stages`,
        { path: `^packages/core/src/${stage}/` },
        { path: '^packages/core/src/', pathNot: `^packages/core/src/(${stages.slice(0, index + 1).join('|')})/` },
      ),
    ),
    ...Object.entries(mayImport).map(([name, others]) =>
      forbid(
        `${name}-imports-one-way`,
        { path: `^packages/${name}/` },
        { path: '^(packages|src)/', pathNot: `^packages/(${[name, ...others].join('|')})/` },
      ),
    ),
    forbid(
      'plugins-use-the-public-api',
      { path: '^packages/plugins/' },
      { path: '^packages/core/', pathNot: '^packages/core/src/index\\.ts$' },
    ),
    forbid('runs-in-a-browser', { path: '^(src|packages/(core|plugins))/' }, { dependencyTypes: ['core'] }),
    forbid('quickjs-stays-in-the-sandbox', { pathNot: '^packages/sandbox/' }, { path: 'node_modules/.*quickjs' }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
};
