import { Hono } from 'hono';
import { html, raw } from 'hono/html';

new Hono().get('/:name', async (context) => {
  const name = context.req.param('name');
  context.html(`<b>${name}</b>`); // finding: xss
  context.html(html`<b>${name}</b>`);
  context.html(html`<b>${raw(name)}</b>`); // finding: xss
  context.text(name);
  eval((await context.req.json()).formula); // finding: code-injection
  return context.redirect(context.req.query('next')); // finding: open-redirect
});
