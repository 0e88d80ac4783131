app.get('/', (req, res) => {
  res.sendFile(req.album.getCoverPath(req.query.id)); // finding: path-traversal medium
  res.sendFile(req.album.pathOf(req.query.id)); // finding: path-traversal
});
