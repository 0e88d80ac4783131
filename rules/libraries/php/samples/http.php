<?php

print_r($_GET); // finding: xss
error_log(print_r($_GET, true));
header('Location: https://' . $_GET['site']); // finding: open-redirect
header('Location: /notes/' . $_GET['id']);
echo $_SERVER['PHP_AUTH_USER']; // finding: xss
echo $_SERVER['DOCUMENT_ROOT'];
setcookie('cart', $cart, ['httponly' => false]); // finding: cookie-without-httponly

echo $_SERVER['REQUEST_URI'];
echo urldecode($_SERVER['REQUEST_URI']); // finding: xss
parse_str($_SERVER['QUERY_STRING'], $fields);
echo $fields['name']; // finding: xss
header('Location: https://' . $_SERVER['HTTP_HOST'] . '/');
