const sanitizeHtml = require('sanitize-html');

app.post('/', async (req, res) => {
  res.send(`<p>${sanitizeHtml(req.body.text)}</p>`);
  res.send(`<p>${sanitizeHtml(req.body.text, { allowedTags: ['b'] })}</p>`);
  res.send(`<p>${sanitizeHtml(req.body.text, { allowedTags: false })}</p>`); // finding: xss
});
