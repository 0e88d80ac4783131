const fs = require('fs');
const path = require('path');
const tar = require('tar');
const tarStream = require('tar-stream');

tarStream.extract().on('entry', (header, content) => {
  fs.createWriteStream(path.join('/srv', header.name)); // finding: path-traversal medium
  fs.symlinkSync(header.linkname, '/srv/link'); // finding: path-traversal medium
  fs.createWriteStream(path.join('/srv', path.basename(header.name)));
});

tar.list({ onReadEntry: (entry) => fs.mkdirSync(`/srv/${entry.path}`) }); // finding: path-traversal medium

app.post('/', (req, res) => tar.extract({ cwd: `/srv/${req.body.album}` })); // finding: path-traversal
