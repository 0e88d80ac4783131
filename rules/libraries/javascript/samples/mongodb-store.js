const app = require("express")();
const mongoose = require("mongoose");
const { MongoClient } = require("mongodb");

const Writer = mongoose.model("Writer", new mongoose.Schema({ penName: String, age: Number }));
const Essay = mongoose.model("Essay", {
  body: String,
  shelf: String,
  author: { type: mongoose.Schema.Types.ObjectId, ref: "Writer" },
});
const quotes = new MongoClient("mongodb://localhost").db().collection("quotes");

app.post("/essays", async (req, res) => {
  await Writer.create(req.body);
  await new Essay({ body: req.body.text, shelf: "new" }).save();
  await quotes.updateOne({ shelf: "new" }, { $set: { line: req.body.line } });
  res.end();
});

app.get("/essays", async (req, res) => {
  const essay = await Essay.findOne().populate("author").lean();
  res.send(`<p>${essay.shelf} ${essay.author.age}</p>`);
  res.send(`<p>${essay.body}</p>`); // finding: xss
  res.send(`<p>${essay.author.penName}</p>`); // finding: xss
});

function DraftStore(db) {
  if (!(this instanceof DraftStore)) {
    return new DraftStore(db);
  }

  const drafts = db.collection("drafts");
  this.add = (text) => drafts.insertOne({ text });
  this.newest = (done) => drafts.findOne({}, (error, draft) => done(draft));
}

app.post("/drafts", (req, res) => new DraftStore(req.app.locals.db).add(req.body.text));
app.get("/drafts", (req, res) => new DraftStore(req.app.locals.db).newest((draft) => res.send(draft.text))); // finding: xss

app.use(async (req, res, next) => {
  req.writer = await Writer.findById(req.session.id);
  next();
});

app.get("/me", (req, res) => res.send(`<p>${req.writer.penName}</p>`)); // finding: xss

app.get("/quotes", (req, res) => {
  quotes.find({}).toArray((error, found) => {
    found.forEach((quote) => res.write(quote.line)); // finding: xss
  });
});
