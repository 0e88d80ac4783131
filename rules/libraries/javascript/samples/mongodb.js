const mongoose = require('mongoose');
const sanitize = require('mongo-sanitize');

const Note = mongoose.model('Note', {});

app.post('/', async (req, res) => {
  const { name } = req.body;
  await Note.deleteMany({ name }); // finding: nosql-injection
  await Note.deleteMany({ name: sanitize(name) });
  await Note.deleteMany({ _id: new mongoose.Types.ObjectId(name) });
  await Note.find({ $where: `this.name == '${name}'` }); // finding: code-injection
});
