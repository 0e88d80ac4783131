const Hapi = require('@hapi/hapi');

Hapi.server({ port: 80 }).route([
  {
    method: 'POST',
    path: '/{name}',
    handler(incoming, toolkit) {
      eval(incoming.payload.formula); // finding: code-injection
      toolkit.file(incoming.params.name, { confine: false }); // finding: path-traversal
      toolkit.file(incoming.params.name);
      toolkit.response(`<b>${incoming.params.name}</b>`); // finding: xss
      toolkit.response({ name: incoming.params.name });
      return toolkit.redirect(incoming.query.next); // finding: open-redirect
    },
  },
]);
