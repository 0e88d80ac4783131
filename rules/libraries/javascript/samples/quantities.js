const fs = require('fs');
const semver = require('semver');

app.post('/', async (req, res) => {
  fs.readFileSync(`/srv/${semver.valid(req.body.version)}`);
});
