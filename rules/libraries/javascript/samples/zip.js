const fs = require('fs');
const path = require('path');
const AdmZip = require('adm-zip');
const unzipper = require('unzipper');
const yauzl = require('yauzl');

for (const entry of new AdmZip('upload.zip').getEntries()) {
  fs.writeFileSync(path.join('/srv', entry.entryName), entry.getData()); // finding: path-traversal medium
}

unzipper.Parse().on('entry', (entry) => fs.mkdirSync(`/srv/${entry.path}`)); // finding: path-traversal medium

function unpack() {
  yauzl.open('upload.zip', (error, archive) => {
    archive.on('entry', (entry) => fs.mkdirSync(`/srv/${entry.fileName}`));
  });
}

app.post('/', (req, res) => new AdmZip().addLocalFolder(`/srv/${req.body.album}`)); // finding: path-traversal
