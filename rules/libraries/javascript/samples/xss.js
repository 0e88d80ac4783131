const xss = require('xss');
const filters = require('xss-filters');

app.post('/', async (req, res) => {
  res.send(`<p>${xss(req.body.text)}</p>`);
  res.send(`<p>${filters.inHTMLData(req.body.text)}</p>`);
});
