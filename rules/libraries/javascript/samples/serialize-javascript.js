const serialize = require('serialize-javascript');

app.post('/', async (req, res) => {
  res.send(`<script>start(${serialize(req.body.text)})</script>`);
  res.send(`<script>start(${serialize(req.body.text, { unsafe: true })})</script>`); // finding: xss
});
