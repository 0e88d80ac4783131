const escapeHtml = require('escape-html');
const { htmlEscape, htmlUnescape } = require('escape-goat');

app.post('/', async (req, res) => {
  res.send(`<p>${escapeHtml(req.body.text)}</p>`);
  res.send(`<p>${htmlUnescape(htmlEscape(req.body.text))}</p>`); // finding: xss
});
