const validator = require('validator');
const { exec } = require('child_process');

app.get('/', (req, res) => {
  const { host } = req.query;
  if (validator.isIP(host)) {
    exec(`ping -c 1 ${host}`);
    fetch(`http://${host}/`); // finding: ssrf
  }
  if (validator.isAlphanumeric(host, 'en-US', { ignore: '-_' })) {
    exec(`ping -c 1 ${host}`);
  }
  if (validator.isAlphanumeric(host, 'en-US', { ignore: ' .;' })) {
    exec(`ping -c 1 ${host}`); // finding: command-injection
  }
  res.send(`<b>${validator.unescape(validator.escape(host))}</b>`); // finding: xss
});
