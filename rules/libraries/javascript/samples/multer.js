const fs = require('fs');
const { exec } = require('child_process');

app.post('/', (req, res) => {
  exec(`convert ${req.file.originalname}`); // finding: command-injection
  exec(`convert ${req.file.path}`);
  fs.renameSync(req.files[0].path, `/srv/${req.files[0].originalname}`); // finding: unrestricted-upload low
});
