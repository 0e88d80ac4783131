const Router = require('@koa/router');
const send = require('koa-send');

const routes = new Router();

routes.get('/:name', async (context) => {
  context.body = `<h1>${context.params.name}</h1>`; // finding: xss
  context.body = `Hello ${context.params.name}`;
  context.body = { name: context.params.name };
  context.redirect(context.get('Referer')); // finding: open-redirect
  await send(context, context.path, { root: `/srv/${context.query.site}` }); // finding: path-traversal
  await send(context, context.path, { root: '/srv' });
  context.type = 'text/plain';
  context.body = context.params.name;
});

routes.post('/', async (context) => {
  const [upload] = Object.values(context.request.files);
  require('fs').unlinkSync(upload.filepath);
  require('fs').unlinkSync(upload.originalFilename); // finding: path-traversal
});
