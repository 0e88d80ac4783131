<?php

$name = $_GET['name'];
echo '<p>' . strip_tags($name) . '</p>';
echo '<p title="' . strip_tags($name) . '">'; // finding: xss
echo '<p title="' . htmlspecialchars($name) . '">';
echo '<p>' . htmlspecialchars($name, ENT_NOQUOTES) . '</p>';
echo '<p title="' . htmlspecialchars($name, ENT_NOQUOTES) . '">'; // finding: xss
echo filter_var($name, FILTER_SANITIZE_SPECIAL_CHARS);
echo filter_input(INPUT_GET, 'name', FILTER_SANITIZE_FULL_SPECIAL_CHARS);
echo stripcslashes(htmlspecialchars($name)); // finding: xss
echo json_decode(strip_tags($name)); // finding: xss
readfile('/srv/' . rawurlencode($name));
preg_grep("/$name/", ['Ada']); // finding: regex-injection
echo hex2bin(urlencode($name)); // finding: xss
