<?php
$password = trim($_POST['pass']);
error_log("attempt with $password"); // finding: secret-in-log
error_log('attempt with ' . str_repeat('*', strlen($password)));
$digest = hash('sha256', $salt . $password); // finding: password-with-fast-hash
$hashed = password_hash($password, PASSWORD_DEFAULT);
try {
    $row = $statement->fetch();
    if ($row['password'] === $password) { // finding: password-compared-as-text
        echo json_encode(['name' => $row['name'], 'password' => $row['password']]); // finding: secret-in-reply
    }
} catch (LockedOut $error) {
    echo $error->getMessage();
} catch (PDOException $error) {
    die('Failed: ' . $error->getMessage()); // finding: error-in-reply
}

setcookie('session', $id, ['secure' => true]); // finding: cookie-without-httponly
setcookie('session', $id, 0, '/', '', true, true);
setcookie('session', $id, $options);
header("Set-Cookie: token=$id; HttpOnly"); // finding: cookie-without-secure
