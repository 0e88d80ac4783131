import got from 'got';

app.get('/', async (req, res) => {
  got.stream(req.query.address); // finding: ssrf
  const story = await got('https://news.example/find', { searchParams: { q: req.query.q } }).json();
  res.send(`<b>${story.title}</b>`); // finding: xss medium
});
