<?php

function save_note(FilesystemOperator $disk)
{
    $disk->write('notes/' . $_POST['name'], 'empty'); // finding: path-traversal
    $disk->write('notes/last', $_POST['name']);
}
