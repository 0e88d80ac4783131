const restify = require('restify');

restify.createServer().get('/:name', (incoming, outgoing, next) => {
  outgoing.sendRaw(200, `<b>${incoming.params.name}</b>`); // finding: xss
  outgoing.send(incoming.params.name);
  outgoing.redirect(incoming.query.next, next); // finding: open-redirect
});
