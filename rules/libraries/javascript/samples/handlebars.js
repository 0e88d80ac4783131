const Handlebars = require('handlebars');
const Mustache = require('mustache');

app.get('/', (req, res) => {
  const { name } = req.query;
  Handlebars.compile(`Hello ${name}`); // finding: template-injection
  res.send(Handlebars.compile('Hello {{name}}')(req.query));
  new Handlebars.SafeString(`<b>${name}</b>`); // finding: xss
  new Handlebars.SafeString(`<b>${Handlebars.escapeExpression(name)}</b>`);
  res.send(Mustache.render('<b>{{{name}}}</b>', { name })); // finding: xss
  res.send(Mustache.render('<b>{{name}}</b>', { name }));
  res.send(Mustache.render(`<b>${name}</b>`, {})); // finding: xss
});

app.get('/unescaped', (req, res) => {
  const greet = require('handlebars').compile('<p>{{name}}</p>', { noEscape: true }); // finding: xss
  res.send(greet(req.query));
  res.send(require('handlebars').compile('<p>{{{name}}}</p>')(req.query)); // finding: xss
});
