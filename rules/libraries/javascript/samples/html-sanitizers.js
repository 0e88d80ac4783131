const he = require('he');
const sanitizeHtml = require('sanitize-html');

app.post('/', (req, res) => {
  res.send(`<p>${sanitizeHtml(req.body.text)}</p>`);
  res.send(`<p>${he.encode(req.body.text)}</p>`);
  res.send(`<p>${he.decode(sanitizeHtml(req.body.text))}</p>`); // finding: xss
});
