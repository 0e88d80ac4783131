const express = require('express');
const { exec, execFile } = require('node:child_process');
const fs = require('fs/promises');
const path = require('path');
const axios = require('axios');
const ejs = require('ejs');
const { run, second } = require('./lib/shell');
const pool = require('mysql2').createPool({});
const users = require('mongodb').MongoClient.connect().db().collection('users');

const app = express();
const DEBUG = false;

app.get('/:id', async (incoming, outgoing) => {
  const { name, ...others } = incoming.query;
  pool.query(`select * from t where a = '${name}'`); // finding: sql-injection
  pool.query('select * from t where a = ? and b = ' + Number(incoming.params.id), [name]);
  users.findOne({ name: incoming.body.name }); // finding: nosql-injection
  users.findOne({ name: String(incoming.body.name) });
  exec('ls ' + others.folder); // finding: command-injection
  execFile('ls', [name]);
  exec(DEBUG ? name : 'ls');
  exec(await second(name, 'ls'));
  exec(await second('ls', name)); // finding: command-injection
  new Promise(resolve => resolve(name)).then(value => eval(value)); // finding: code-injection
  run({ command: name, label: 'own' });
  ejs.render(name); // finding: template-injection
  axios.get(name); // finding: ssrf
  new RegExp(name); // finding: regex-injection
  fs.readFile(path.join('/srv', name)); // finding: path-traversal
  fs.readFile(path.join('/srv', path.basename(name)));
  const settings = {};
  settings[incoming.body.group][incoming.body.key] = 1; // finding: prototype-pollution
  outgoing.send(`<b>${name}</b>`); // finding: xss
  outgoing.json({ name });
  if (!['/a', '/b'].includes(name)) return outgoing.redirect(name); // finding: open-redirect
  outgoing.redirect(name);
});

exec(process.argv[2]); // finding: command-injection low
