const entities = require('entities');

app.post('/', async (req, res) => {
  res.send(`<p>${entities.encodeXML(req.body.text)}</p>`);
  res.send(`<p>${entities.decodeXML(entities.encodeXML(req.body.text))}</p>`); // finding: xss
});
