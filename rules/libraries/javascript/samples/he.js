const he = require('he');

app.post('/', async (req, res) => {
  res.send(`<p>${he.encode(req.body.text)}</p>`);
  res.send(`<p>${he.encode(req.body.text, { allowUnsafeSymbols: true })}</p>`); // finding: xss
  res.send(`<p>${he.decode(he.escape(req.body.text))}</p>`); // finding: xss
});
