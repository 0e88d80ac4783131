<?php
require_once __DIR__ . '/shell.php';

$name = $_GET['name'];
echo "Hello $name"; // finding: xss
echo htmlspecialchars($name);
$escaped = mysqli_real_escape_string($link, $name);
mysqli_query($link, "select * from t where a = '$escaped'");
mysqli_query($link, "select * from t where a = $escaped"); // finding: sql-injection
mysqli_query($link, 'select * from t where a = ' . (int) $name);
system('ls ' . escapeshellarg($name));
run(['own' => 'ls', 'theirs' => $name]);
system(match (1 + 1) { 2 => 'ls', default => $name });
header("Location: $name"); // finding: open-redirect
unserialize($_COOKIE['cart']); // finding: unsafe-deserialization
simplexml_load_string($name, null, LIBXML_NOENT | LIBXML_DTDLOAD); // finding: xxe
$_SESSION['name'] = $name;
if (in_array($name, ['a.php', 'b.php'], true)) {
    include $name;
} else {
    include $name; // finding: file-inclusion
}
