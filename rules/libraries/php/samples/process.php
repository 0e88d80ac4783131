<?php

$folder = $_GET['folder'];
passthru("du $folder"); // finding: command-injection
passthru('du -- ' . escapeshellarg($folder));
proc_open(['sh', '-c', "du $folder"], [], $pipes); // finding: command-injection
proc_open(['git', 'log', $folder], [], $pipes); // finding: argument-injection
proc_open(['du', '--', $folder], [], $pipes);
putenv($folder); // finding: command-injection
putenv("FOLDER=$folder");
passthru(escapeshellcmd("git log $folder")); // finding: argument-injection
