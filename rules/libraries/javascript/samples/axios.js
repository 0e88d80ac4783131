const axios = require('axios');

app.get('/', async (req, res) => {
  const { address } = req.query;
  await axios.create({ timeout: 1000 }).get(address); // finding: ssrf
  await axios({ url: address }); // finding: ssrf
  await axios.post('https://api.example/links', { url: address });
  const { data, status } = await axios.get(`https://api.example/links/${address}`);
  await db.query(`SELECT * FROM links WHERE title = '${data.title}'`); // finding: sql-injection medium
  await db.query(`SELECT * FROM links WHERE status = ${status}`);
});
