const RULES = `// What an order pays for shipping. The first rule whose check passes gives the fee.

facts {
  id: text
  country: text
  total: number
  tier: 'gold' | 'basic'
}

let domestic = country == 'DE'

rules shipping {
  @gold-free tier == 'gold' && total >= 50 : 0
  @domestic  domestic                      : 4.9
  @abroad    *                             : 14.9
}

test 'gold customers ship free from 50' {
  given { tier: 'gold', total: 50, country: 'FR' }
  expect shipping() == 0
}

test 'below 50 they pay like anyone else' {
  given { tier: 'gold', total: 49.99, country: 'DE' }
  expect shipping() == 4.9
}

test 'other countries cost more' {
  given { tier: 'basic', total: 80, country: 'FR' }
  expect shipping() == 14.9
}
`;

const ORDERS = `id,country,total,tier
A-1,DE,72.00,gold
A-2,DE,42.50,gold
A-3,FR,120.00,basic
A-4,DE,18.90,basic
A-5,AT,45.00,gold
`;

// It imports nothing, so that it works in a folder where no package is installed.
const CONFIG = `// Settings for the rulewright command in this folder.
export default {
  // What rules may call beyond the standard commands: import a plugin above, and list it here.
  plugins: [],
  timeZone: 'UTC',
};
`;

export interface StarterFile {
  readonly name: string;
  readonly text: string;
  readonly purpose: string;
  /** Whether the project works just as well with a file of that name that is already there. */
  readonly mayExist?: true;
}

export const STARTER: readonly StarterFile[] = [
  { name: 'shipping.rules', text: RULES, purpose: 'three rules and their tests' },
  { name: 'orders.csv', text: ORDERS, purpose: 'five orders to try them on' },
  { name: 'rulewright.config.mjs', text: CONFIG, purpose: 'plugins and settings', mayExist: true },
];

export const FIRST_COMMANDS = [
  'check shipping.rules',
  'test shipping.rules',
  'run shipping.rules --data orders.csv',
  'explain shipping.rules --data orders.csv --record 2',
];
