const DOMPurify = require('dompurify');
const striptags = require('striptags');
const { escapeHtml, escapeAttrValue } = require('xss');

app.get('/', (req, res) => {
  const { name } = req.query;
  res.send(`<p>${escapeHtml(name)}</p>`);
  res.send(`<p title="${escapeAttrValue(name)}">`);
  res.send(`<p title="${escapeHtml(name)}">`); // finding: xss
  res.send(`<p title="${striptags(name)}">`); // finding: xss
  res.send(`<p title="${DOMPurify.sanitize(name)}">`); // finding: xss
});
