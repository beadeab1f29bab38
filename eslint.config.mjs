export { default } from './tools/eslint.mjs';
