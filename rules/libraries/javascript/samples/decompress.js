const fs = require('fs');
const decompress = require('decompress');
const readTar = require('decompress-tar')();

app.post('/', async (req, res) => {
  await decompress('upload.tar', `/srv/${req.body.album}`); // finding: path-traversal
  await decompress('upload.tar', '/srv/albums');
  for (const entry of await readTar(bytes)) {
    fs.mkdirSync(`/srv/${entry.path}`); // finding: path-traversal medium
  }
});
