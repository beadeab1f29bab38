// What is measured, against whom, and the target. `make` takes a contender's module and gives the function to time.
import { columns, rangesOnly, someOpaque } from '../shapes.mjs';
import { orders, smallChain, tariff } from '../workloads.mjs';

const RULE_PEERS = ['json-logic-engine', 'cel-js', 'zen-engine', 'json-rules-engine', 'javascript'];
const SHAPE_PEERS = ['json-logic-engine', 'cel-js', 'javascript'];
const TEXT_PEERS = ['eta', 'handlebars', 'liquidjs', 'javascript'];

function rules(title, workload, peers, { policy = 'first', target } = {}) {
  const prepare = (contender) => {
    const { rules, inputs } = workload();
    return { inputs, work: contender.decider(rules, policy, inputs[0]) };
  };
  return { title, peers, target, prepare };
}

function text(title, name, peers, target) {
  return { title, peers, target, prepare: (contender) => ({ inputs: orders(), work: contender[name]() }) };
}

const TARIFF_PEERS = [...RULE_PEERS, 'javascript-maps'];

/** A target is `[peer, how many times as fast as that peer]`. */
export const CASES = {
  chain: rules('10-rule chain', smallChain, RULE_PEERS, { target: ['json-logic-engine', 3] }),
  'tariff-1k': rules('1,000-rule tariff', () => tariff(1000), TARIFF_PEERS, { target: ['cel-js', 300] }),
  'tariff-10k': rules('10,000-rule tariff', () => tariff(10_000), TARIFF_PEERS, { target: ['cel-js', 3000] }),
  letter: text('One line with four placeholders', 'letter', TEXT_PEERS, ['eta', 1]),
  list: text('Escaped HTML list of 20 items', 'list', TEXT_PEERS, ['eta', 1.2]),
  amount: text('Order {id}: {total:N2}', 'amount', ['intl-messageformat', 'javascript'], ['intl-messageformat', 5]),
  once: text('Compile and render the line once', 'once', ['liquidjs', 'eta', 'handlebars'], ['liquidjs', 1]),
  commands: {
    title: '10 checks that call host commands',
    peers: ['javascript'],
    target: ['javascript', 0.5],
    prepare: (contender) => ({ inputs: smallChain().inputs, work: contender.commands() }),
  },
  'shape-ranges': rules('1,000 rules, ranges only', () => rangesOnly(1000), SHAPE_PEERS),
  'shape-columns': rules('1,000 rules, 12 columns', () => columns(1000, 12, 0.1), SHAPE_PEERS),
  'shape-wildcards': rules('1,000 rules, 12 columns, 65% blank', () => columns(1000, 12, 0.65), SHAPE_PEERS),
  'shape-opaque': rules('1,000 rules, some opaque checks', () => someOpaque(1000), SHAPE_PEERS),
  'shape-all': rules('1,000-rule tariff, policy all', () => tariff(1000), SHAPE_PEERS, { policy: 'all' }),
};
