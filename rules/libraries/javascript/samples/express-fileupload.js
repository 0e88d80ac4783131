app.post('/', (req, res) => {
  req.files.photo.mv(`/srv/${req.body.album}/cover.png`); // finding: path-traversal
  req.files.photo.mv('/srv/cover.png');
  require('fs').unlinkSync(req.files.photo.tempFilePath);
});
