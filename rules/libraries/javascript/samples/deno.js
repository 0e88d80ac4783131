app.post('/', async (req, res) => {
  await Deno.readTextFile(`/srv/${req.body.album}`); // finding: path-traversal
  await Deno.writeTextFile('/srv/last', req.body.album);
  new Deno.Command('sh', { args: ['-c', `du ${req.body.album}`] }); // finding: command-injection
  new Deno.Command('du', { args: ['--', req.body.album] });
});
