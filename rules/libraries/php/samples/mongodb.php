<?php

$notes = (new MongoDB\Client())->shop->notes;
$notes->findOne(['name' => $_GET['name']]); // finding: nosql-injection
$notes->findOne(['name' => (string) $_GET['name']]);
$notes->findOne(['_id' => new MongoDB\BSON\ObjectId($_GET['id'])]);
$notes->replaceOne(['name' => $_GET['name']], []); // finding: nosql-injection
