const { rimraf, nativeSync } = require('rimraf');

app.post('/', async (req, res) => {
  await rimraf(`/srv/${req.body.album}`); // finding: path-traversal
  nativeSync(`/srv/${req.body.album}`); // finding: path-traversal
});
