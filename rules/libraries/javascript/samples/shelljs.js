const shell = require('shelljs');

app.post('/', (req, res) => {
  shell.exec(`du ${req.body.album}`); // finding: command-injection
  shell.rm('-r', `/srv/${req.body.album}`); // finding: path-traversal
  shell.echo(req.body.album);
  shell.chmod(755, `/srv/${req.body.album}`); // finding: path-traversal
  shell.cat('/srv/index').to(`/srv/${req.body.album}`); // finding: path-traversal
});
