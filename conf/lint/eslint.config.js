const js = require('@eslint/js');
const globals = require('globals');

module.exports = [
  js.configs.recommended,
  {
    languageOptions: {
      sourceType: 'script',
      globals: { ...globals.browser, echarts: 'readonly', linkcov: 'readonly' },
    },
    rules: {
      curly: 'error',
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'no-implicit-globals': ['error', { lexicalBindings: true }],
      'no-var': 'error',
      'prefer-const': 'error',
      strict: ['error', 'global'],
      // Names come from the logs, and must stay text.
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({ property })),
        { object: 'document', property: 'write' },
      ],
    },
  },
];
