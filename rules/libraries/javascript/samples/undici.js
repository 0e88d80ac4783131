const { request } = require('undici');
const download = require('node-fetch');

app.get('/', async (req, res) => {
  await download(req.query.address); // finding: ssrf
  await request(req.query.address); // finding: ssrf
  const { body } = await request(`https://news.example/${req.query.topic}`);
  res.send(`<b>${await body.text()}</b>`); // finding: xss medium
});
