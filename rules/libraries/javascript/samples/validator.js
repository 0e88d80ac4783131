const validator = require('validator');
const { exec } = require('child_process');

app.get('/', (req, res) => {
  const { host } = req.query;
  if (validator.isIP(host)) {
    exec(`ping -c 1 ${host}`);
    fetch(`http://${host}/`); // finding: ssrf
  }
});
