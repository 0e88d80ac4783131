const files = require('pify')(require('fs'));

app.post('/', async (req, res) => {
  await files.readFile(`/srv/${req.body.album}`); // finding: path-traversal
  await files.writeFile('/srv/last', req.body.album);
});
