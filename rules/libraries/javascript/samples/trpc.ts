import { initTRPC } from '@trpc/server';
import { readFileSync } from 'fs';
import { z } from 'zod';

const { procedure } = initTRPC.create();

export const read = procedure.input(z.object({ name: z.string() })).query(({ input, ctx }) => {
  readFileSync(ctx.settingsFile);
  return readFileSync(`/srv/${input.name}`); // finding: path-traversal
});
