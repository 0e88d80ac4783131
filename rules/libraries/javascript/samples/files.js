const fs = require('node:fs');
const { rename } = require('node:fs/promises');
const path = require('node:path');

app.post('/', async (req, res) => {
  const { name } = req.body;
  fs.statSync(path.join('/srv', name)); // finding: file-probe
  fs.promises.rm('/srv/' + name); // finding: path-traversal
  await rename('/srv/draft', '/srv/' + name); // finding: path-traversal
  fs.symlinkSync(name, '/srv/current'); // finding: path-traversal
  fs.writeFileSync('/srv/last-name', name);
  fs.statSync(path.join('/srv', path.posix.basename(name)));
  fs.statSync(path.join('/srv', path.parse(name).name));
  res.send(`<p>${path.parse(name).base}</p>`); // finding: xss
});
