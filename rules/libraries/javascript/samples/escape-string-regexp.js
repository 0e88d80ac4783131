const escapeStringRegexp = require('escape-string-regexp');

app.get('/', (req, res) => {
  new RegExp(req.query.word); // finding: regex-injection
  new RegExp(escapeStringRegexp(req.query.word));
});
