import { defineAction, defineCommand } from 'rulewright';
import { z } from 'zod';
import { Coupons, Mailer } from './services.mjs';

/** What rules may call. In TypeScript, `@command` and `@action` can mark methods instead; see docs/plugins.md. */
class ShopPlugin {
  constructor(coupons, mailer) {
    this.coupons = coupons;
    this.mailer = mailer;
  }

  commands = [
    defineCommand({
      name: 'Coupon',
      description: 'The coupon with this code, or null.',
      params: { code: z.string().nullable() },
      returns: z.object({ code: z.string(), percent: z.number() }).nullable(),
      run: ({ code }) => this.coupons.find(code),
    }),
    defineAction({
      name: 'Notify',
      description: 'Sends a message to a team.',
      params: { team: z.enum(['risk', 'sales']), text: z.string() },
      run: async ({ team, text }) => this.mailer.send(team, text),
    }),
  ];
}

/** Each engine calls this with its tsyringe container, which supplies the services. */
export default (container) => new ShopPlugin(container.resolve(Coupons), container.resolve(Mailer));
