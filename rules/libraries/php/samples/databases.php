<?php

$name = $_GET['name'];
$store = new PDO('sqlite:notes.db');
$store->prepare("SELECT * FROM notes ORDER BY $name"); // finding: sql-injection
$store->prepare('SELECT * FROM notes WHERE name = ?')->execute([$name]);
$store->query('SELECT * FROM notes WHERE name = ' . $store->quote($name));
pg_query_params($link, "SELECT * FROM $name WHERE id = $1", [1]); // finding: sql-injection
pg_query_params($link, 'SELECT * FROM notes WHERE name = $1', [$name]);
sqlsrv_query($link, 'SELECT * FROM notes WHERE name = ?', $_POST['values']);
pg_prepare('find', "TABLE $name"); // finding: sql-injection
pg_prepare($link, $name, 'TABLE notes');
pg_send_prepare($link, 'find', "TABLE $name"); // finding: sql-injection
pg_send_query_params($link, "TABLE $name", []); // finding: sql-injection
oci_parse($link, sql: $name); // finding: sql-injection
