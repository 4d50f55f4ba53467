// Imports go one way: app → streams → src.
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    forbid('src-stands-alone', { path: '^src/' }, { path: '^(streams|app)/|node_modules/rxjs/' }),
    forbid('streams-know-no-app', { path: '^streams/' }, { path: '^app/' }),
    forbid('no-node-outside-app', { path: '^(src|streams)/' }, { dependencyTypes: ['core'] }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: 'tsconfig.json' },
  },
};
