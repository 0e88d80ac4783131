const purifier = require('isomorphic-dompurify');

app.post('/', async (req, res) => {
  res.send(`<p>${purifier.sanitize(req.body.text)}</p>`);
});
