<?php

$archive = new ZipArchive();
$archive->open('/srv/upload.zip');
$entry = $archive->getNameIndex(0);
file_put_contents("/srv/$entry", $archive->getFromIndex(0)); // finding: path-traversal medium
file_put_contents('/srv/' . basename($entry), $archive->getFromIndex(0));
$archive->extractTo('/srv/' . $_POST['album']); // finding: path-traversal
$archive->extractTo('/srv/albums', [$entry]);
$archive->replaceFile('/srv/' . $_POST['cover'], 0); // finding: path-traversal
$archive->addPattern('/jpg$/', '/srv/' . $_POST['album']); // finding: path-traversal
