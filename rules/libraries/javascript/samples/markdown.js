const katex = require('katex');
const MarkdownIt = require('markdown-it');
const { marked } = require('marked');

app.post('/', (req, res) => {
  res.send(marked.parse(req.body.text)); // finding: xss
  res.send(new MarkdownIt({ html: true }).render(req.body.text)); // finding: xss
  res.send(new MarkdownIt().render(req.body.text));
  res.send(new MarkdownIt('commonmark').render(req.body.text)); // finding: xss
  res.send(new MarkdownIt('commonmark', { html: false }).render(req.body.text));
  res.send(katex.renderToString(req.body.text));
  res.send(katex.renderToString(req.body.text, { trust: true })); // finding: xss
});
