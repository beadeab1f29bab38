import { defineCommand, definePlugin } from 'rulewright';
import { z } from 'zod';

export default definePlugin({
  name: 'billing',
  commands: [
    defineCommand({
      name: 'Fee',
      description: 'The late fee in euros, after this many reminders.',
      params: { reminders: z.int().min(0) },
      returns: z.number(),
      run: ({ reminders }) => Math.min(reminders, 2) * 5,
    }),
  ],
});
