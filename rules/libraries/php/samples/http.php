<?php

print_r($_GET); // finding: xss
error_log(print_r($_GET, true));
header('Location: https://' . $_GET['site']); // finding: open-redirect
header('Location: /notes/' . $_GET['id']);
echo $_SERVER['PHP_AUTH_USER']; // finding: xss
echo $_SERVER['DOCUMENT_ROOT'];
setcookie('cart', $cart, ['httponly' => false]); // finding: cookie-without-httponly
