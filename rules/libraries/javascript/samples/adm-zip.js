const fs = require('fs');
const path = require('path');
const AdmZip = require('adm-zip');

for (const entry of new AdmZip('upload.zip').getEntries()) {
  fs.writeFileSync(path.join('/srv', entry.entryName), entry.getData()); // finding: path-traversal medium
  fs.writeFileSync(path.join('/srv', entry.name), entry.getData());
}

app.post('/', (req, res) => new AdmZip().addLocalFolder(`/srv/${req.body.album}`)); // finding: path-traversal

app.post('/logo', (req, res) => {
  const Archive = require('adm-zip');
  new Archive('theme.zip').extractEntryTo('logo.png', req.body.folder); // finding: path-traversal
});
