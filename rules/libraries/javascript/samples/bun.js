app.post('/', async (req, res) => {
  Bun.file(`/srv/${req.body.album}`); // finding: path-traversal
  await Bun.write('/srv/last', req.body.album);
});
