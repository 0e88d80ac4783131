const crypto = require("crypto");
const express = require("express");
const bcrypt = require("bcrypt");
const jwt = require("jsonwebtoken");
const app = express();

app.post("/login", async (req, res) => {
  const { name, password } = req.body;
  console.log("attempt", { name, password }); // finding: secret-in-log
  console.log("attempt", name, password.length);
  const user = await users.byName(name);
  if (user.password !== password) { // finding: password-compared-as-text
    return res.redirect("/retry?password=" + encodeURIComponent(password)); // finding: password-in-url
  }
  const accessToken = jwt.sign({ id: user.id }, process.env.KEY, { expiresIn: "1h" });
  res.cookie("again", password, { httpOnly: true, secure: true }); // finding: password-in-cookie
  res.json({ accessToken });
});

app.post("/register", async (req, res) => {
  const digest = crypto.createHash("sha256").update(req.body.password).digest("hex"); // finding: password-with-fast-hash
  const hashed = await bcrypt.hash(req.body.password, 12);
  console.log("stored", hashed);
  try {
    await users.add(digest);
  } catch (error) {
    console.error(error);
    res.status(500).json({ error: error.message }); // finding: error-in-reply
    res.status(500).json({ code: error.code });
  }
});

app.get("/debug", (req, res) => {
  res.json({ env: process.env }); // finding: configuration-in-reply
  res.json({ mode: process.env.NODE_ENV });
  res.json({ key: process.env.JWT_SECRET }); // finding: secret-in-reply
  db.query("SELECT 1", (err, rows) => {
    res.send(err); // finding: error-in-reply
  });
});

function report(err, req, res, next) {
  const body = { trace: err.stack };
  res.status(500).json(body); // finding: stack-trace-in-reply
}

const trail = {
  warn(message, details) {
    console.warn(message, details);
  },
};

app.post("/session", (req, res) => {
  trail.warn("no such user", { password: req.body.password }); // finding: secret-in-log
  res.cookie("session", create()); // finding: cookie-without-secure, finding: cookie-without-httponly
  res.cookie("session", create(), { httpOnly: true }); // finding: cookie-without-secure
  res.cookie("session", create(), { httpOnly: true, secure: isProduction });
  res.cookie("session", create(), cookieOptions);
  res.cookie("theme", "dark");
  res.setHeader("Set-Cookie", `sid=${create()}; Secure`); // finding: cookie-without-httponly
  res.setHeader("Set-Cookie", `sid=${create()}; ${flags}`);
});

function reportInDevelopment(err, req, res, next) {
  res.json({ trace: mode === "development" ? err.stack : "" }); // finding: stack-trace-in-reply low
}

function describeCall(path, accessToken) {
  return `${path} with ${accessToken}`;
}

function announce(account) {
  console.log(describeCall("/status", null));
  console.log(describeCall("/status", account.apiKey)); // finding: secret-in-log
}
