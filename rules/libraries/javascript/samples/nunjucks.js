const nunjucks = require('nunjucks');

app.get('/', (req, res) => {
  const { name } = req.query;
  nunjucks.renderString(`Hello ${name}`, {}); // finding: template-injection
  res.send(nunjucks.renderString('Hello {{ name | safe }}', { name })); // finding: xss
  res.send(nunjucks.render('greeting.html', { name }));
});
