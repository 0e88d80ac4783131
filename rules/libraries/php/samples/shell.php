<?php
function run(array $commands)
{
    system($commands['own']);
    system($commands['theirs']); // finding: command-injection
}

function later()
{
    eval($_SESSION['name']); // finding: code-injection
}
