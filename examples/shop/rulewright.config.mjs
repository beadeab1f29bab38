// Gives the command line the shop's commands, as in `rulewright test shop.rules`.
import shopPlugin from './plugin.mjs';

export default { plugins: [shopPlugin] };
