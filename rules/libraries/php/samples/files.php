<?php

$name = $_GET['name'];
readfile("/srv/$name"); // finding: path-traversal
new SplFileObject("/srv/$name"); // finding: path-traversal
symlink('/srv/current', "/srv/$name"); // finding: path-traversal
file_put_contents('/srv/last', $name);
unlink('/srv/' . pathinfo($name, PATHINFO_FILENAME));
unlink('/srv/' . pathinfo($name)['basename']);
file_get_contents("https://$name/feed"); // finding: ssrf
$story = file_get_contents("https://news.example/find?q=$name");
echo $story; // finding: xss medium
echo file_get_contents('php://input'); // finding: xss
glob(pattern: "/srv/$name"); // finding: path-traversal
symlink(target: '/srv/current', link: "/srv/$name"); // finding: path-traversal
