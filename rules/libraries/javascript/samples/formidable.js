const formidable = require('formidable');
const fs = require('fs');

app.post('/', (req, res) => {
  formidable({}).parse(req, (error, fields, files) => {
    fs.mkdirSync(`/srv/${fields.album}`); // finding: path-traversal
    fs.unlinkSync(`/srv/${files.photo.originalFilename}`); // finding: path-traversal
    fs.unlinkSync(files.photo.filepath);
  });
});

app.post('/parsed', (ctx) => fs.unlinkSync(ctx.request.files.photo.filepath));
