const _ = require('lodash');
const { exec } = require('child_process');

const measure = _.debounce((folder) => exec(`du ${folder}`), 100); // finding: command-injection

app.get('/', (req, res) => {
  const { name } = req.query;
  measure(name);
  _.template(`Hello ${name}`); // finding: template-injection
  res.send(`<b>${_.get(req.query, 'name')}</b>`); // finding: xss
  res.send(`<b>${_.escape(name)}</b>`);
  exec(`du ${_.kebabCase(name)}`);
  exec(`du ${_.find(['music', 'photos'], (folder) => folder === name)}`);
  if (_.includes(['music', 'photos'], name)) {
    exec(`du ${name}`);
  }
  res.send(`<b>${_.sum(req.query.prices)}</b>`); // finding: xss
});
