declare module '*.ohm' {
  import type { Grammar } from 'ohm-js';
  const grammar: Grammar;
  export default grammar;
}
