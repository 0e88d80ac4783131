const fs = require('fs');
const yauzl = require('yauzl');

app.post('/', (req, res) => {
  yauzl.open(`/srv/${req.body.name}`); // finding: path-traversal
  yauzl.open('upload.zip', (error, archive) => {
    archive.on('entry', (entry) => fs.mkdirSync(`/srv/${entry.fileName}`));
  });
});
