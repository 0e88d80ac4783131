const express = require("express");
const fs = require("fs");

const actions = { list() {}, count() {} };

express().post("/do", (req, res) => {
  const name = req.body.name;
  actions[name](); // finding: method-chosen-by-input
  fs[name]("notes.txt"); // finding: unsafe-reflection
  if (actions.hasOwnProperty(name)) {
    actions[name]();
  }
  res.end();
});
