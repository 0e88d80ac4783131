const { z } = require('zod');
const { exec } = require('child_process');
const notes = require('mongodb').MongoClient.connect().db().collection('notes');

app.post('/', (req, res) => {
  const { name } = z.object({ name: z.string() }).parse(req.body);
  notes.findOne({ name });
  exec(`du ${name}`); // finding: command-injection
  exec(`du ${z.enum(['photos', 'music']).parse(req.body.name)}`);
  exec(`du ${z.string().uuid().parse(req.body.name)}`);
  exec(`du ${z.enum(['photos']).or(z.string()).parse(req.body.name)}`); // finding: command-injection
  notes.findOne({ name: z.any().parse(req.body.name) }); // finding: nosql-injection
  notes.findOne({ name: z.record(z.string(), z.string()).parse(req.body.name) }); // finding: nosql-injection
});
