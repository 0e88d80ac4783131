<?php

$name = $_GET['name'];
eval("return $name;"); // finding: code-injection
require "pages/$name.php"; // finding: file-inclusion
unserialize($name); // finding: unsafe-deserialization
unserialize($name, ['allowed_classes' => false]);
