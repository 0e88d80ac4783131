const fs = require('fs');
const sanitize = require('sanitize-filename');
const { exec } = require('child_process');

app.post('/', (req, res) => {
  fs.rmSync(`/srv/${sanitize(req.body.name)}`);
  exec(`rm /srv/${sanitize(req.body.name)}`); // finding: command-injection
});
