const { rimraf } = require('rimraf');
const mkdirp = require('mkdirp');
const files = require('pify')(require('fs'));

app.post('/', async (req, res) => {
  await rimraf(`/srv/${req.body.album}`); // finding: path-traversal
  mkdirp.sync(`/srv/${req.body.album}`); // finding: path-traversal
  await files.readFile(`/srv/${req.body.album}`); // finding: path-traversal
  await files.writeFile('/srv/last', req.body.album);
});
