const fs = require('fs-extra');

app.post('/', async (req, res) => {
  await fs.emptyDir(`/srv/${req.body.album}`); // finding: path-traversal
  await fs.move('/srv/draft', `/srv/${req.body.album}`); // finding: path-traversal
  await fs.outputJson('/srv/last.json', req.body);
});
