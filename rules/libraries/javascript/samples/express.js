const express = require('express');
const users = require('mongodb').MongoClient.connect().db().collection('users');

const site = express();

site.get('/:name', (incoming, outgoing) => {
  outgoing.sendFile('/srv' + incoming.path); // finding: path-traversal
  outgoing.sendFile(incoming.path, { root: '/srv' });
  fetch('http://backend' + incoming.path);
  users.findOne({ name: incoming.query.name }); // finding: nosql-injection
  users.findOne({ name: incoming.params.name });
  outgoing.redirect(301, incoming.query.next); // finding: open-redirect
  outgoing.redirect(`https://${incoming.hostname}/`);
  outgoing.status(404).send(`No ${incoming.params.name}`); // finding: xss
  outgoing.send({ name: incoming.params.name });
  outgoing.type('text').send(`No ${incoming.params.name}`);
});

site.param('formula', (incoming, outgoing, next, formula) => eval(formula)); // finding: code-injection
