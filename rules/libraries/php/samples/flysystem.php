<?php

function save_note(FilesystemOperator $disk)
{
    $disk->write('notes/' . $_POST['name'], 'empty'); // finding: path-traversal
    $disk->write('notes/last', $_POST['name']);
    $disk->move('notes/last', 'notes/' . $_POST['name']); // finding: path-traversal
    $disk->createDirectory('notes/' . $_POST['name']); // finding: path-traversal
}
