const striptags = require('striptags');

app.post('/', async (req, res) => {
  res.send(`<p>${striptags(req.body.text)}</p>`);
  res.send(`<p>${striptags(req.body.text, [], ' ')}</p>`);
  res.send(`<p>${striptags(req.body.text, ['b'])}</p>`); // finding: xss
  res.send(`<p>${striptags(req.body.text, '<b>')}</p>`); // finding: xss
});
