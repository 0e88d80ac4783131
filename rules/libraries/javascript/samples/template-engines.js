const pug = require('pug');
const nunjucks = require('nunjucks');

app.get('/', (req, res) => {
  const { name } = req.query;
  pug.compile(`p ${name}`); // finding: template-injection
  nunjucks.renderString(`Hello ${name}`, {}); // finding: template-injection
  pug.renderFile(`views/${name}.pug`); // finding: path-traversal
  res.send(pug.renderFile('views/greeting.pug', { name }));
});
