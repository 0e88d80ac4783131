const jsonfile = require('jsonfile');

app.post('/', async (req, res) => {
  await jsonfile.readFile(`/srv/${req.body.album}`); // finding: path-traversal
  await jsonfile.writeFile('/srv/last', req.body.album);
});
