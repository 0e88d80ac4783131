const pug = require('pug');

app.get('/', (req, res) => {
  pug.compile(`p ${req.query.name}`); // finding: template-injection
  pug.renderFile(`views/${req.query.name}.pug`); // finding: path-traversal
  res.send(pug.compile('p= name')(req.query));
});
