const fs = require('fs');
const unzipper = require('unzipper');

unzipper.Parse().on('entry', (entry) => fs.mkdirSync(`/srv/${entry.path}`)); // finding: path-traversal medium

async function unpack() {
  const archive = await unzipper.Open.file('upload.zip');
  for (const entry of archive.files) {
    fs.mkdirSync(`/srv/${entry.path}`); // finding: path-traversal medium
    fs.mkdirSync(`/srv/${entry.crc32}`);
  }
}
