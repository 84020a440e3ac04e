import javascript from '@eslint/js';
import typescript from 'typescript-eslint';

export default [
  { ignores: ['eslint.config.js'] },
  javascript.configs.recommended,
  ...typescript.configs.recommendedTypeChecked,
  { languageOptions: { parserOptions: { projectService: true } } },
];
