const archive = require('archiver')('zip');

app.get('/', (req, res) => {
  archive.directory(`/srv/${req.query.album}`, false); // finding: path-traversal
  archive.file('/srv/cover.png', { name: req.query.album });
});
