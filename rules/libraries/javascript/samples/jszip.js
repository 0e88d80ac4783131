const fs = require('fs');

require('jszip').loadAsync(bytes).then((archive) => {
  archive.forEach((name, entry) => {
    fs.mkdirSync(`/srv/${entry.unsafeOriginalName}`); // finding: path-traversal medium
    fs.mkdirSync(`/srv/${name}`);
  });
});
