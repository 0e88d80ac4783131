<?php
$link = mysqli_connect();
$note = mysqli_real_escape_string($link, $_POST['note']);
$title = mysqli_real_escape_string($link, htmlspecialchars($_POST['title']));
mysqli_query($link, "INSERT INTO pins (title, note, colour) VALUES ('$title', '$note', 'red')");

$pins = mysqli_query($link, 'SELECT title, note, colour FROM pins');
while ($pin = mysqli_fetch_array($pins)) {
    echo $pin[0], $pin['colour'];
    echo $pin[1]; // finding: xss
    mysqli_query($link, "DELETE FROM pins WHERE note = '{$pin['note']}'"); // finding: sql-injection
}

function rename_guest(PDO $pdo, mysqli $link)
{
    $update = $pdo->prepare('UPDATE guests SET nick = :nick WHERE city = :city');
    $update->execute([':nick' => $_POST['nick'], ':city' => $_POST['city']]);

    $insert = $link->prepare('INSERT INTO labels (shade, word) VALUES (?, ?)');
    $insert->bind_param('ss', $shade, $_POST['word']);
}

function show_guests(PDO $pdo, mysqli $link)
{
    foreach ($pdo->query('SELECT * FROM guests') as $guest) {
        echo $guest['city'];
        echo $guest['nick']; // finding: xss
    }

    $select = $link->prepare('SELECT shade, word FROM labels');
    $select->bind_result($shade, $word);
    echo $shade;
    echo $word; // finding: xss
}
