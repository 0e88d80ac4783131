app.post('/', async (req, res) => {
  await Deno.readTextFile(`/srv/${req.body.album}`); // finding: path-traversal
  await Deno.writeTextFile('/srv/last', req.body.album);
});
