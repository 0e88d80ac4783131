const server = require('fastify')();

server.get('/:name', (incoming, outgoing) => {
  outgoing.send(`Hello ${incoming.params.name}`);
  outgoing.redirect(incoming.query.next); // finding: open-redirect
  outgoing.sendFile(incoming.params.name);
  outgoing.download('report.pdf', { root: incoming.query.folder }); // finding: path-traversal
  outgoing.type('text/html').send(`<b>${incoming.params.name}</b>`); // finding: xss
});

server.route({
  method: 'POST',
  url: '/',
  handler: (incoming) => eval(incoming.body.formula), // finding: code-injection
});
