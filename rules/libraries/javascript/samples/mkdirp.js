import mkdirp from 'mkdirp';
import { makeDirectory } from 'make-dir';

app.post('/', async (req, res) => {
  mkdirp.sync(`/srv/${req.body.album}`); // finding: path-traversal
  await makeDirectory(`/srv/${req.body.album}`); // finding: path-traversal
});
