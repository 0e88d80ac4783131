const download = require('request');
const needle = require('needle');
const superagent = require('superagent');

app.get('/', (req, res) => {
  download({ uri: req.query.address }); // finding: ssrf
  needle('get', req.query.address); // finding: ssrf
  superagent(req.query.address); // finding: ssrf
  superagent.get(req.query.address); // finding: ssrf
  superagent.get('https://news.example/find').query(req.query);
  download('https://news.example/', (error, reply, body) => res.send(`<p>${body}</p>`)); // finding: xss medium
});
