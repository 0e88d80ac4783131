<?php

$name = $_GET['name'];
$twig->createTemplate("Hello $name"); // finding: template-injection
new ArrayLoader(['greeting' => "Hello $name"]); // finding: template-injection
new Markup($name, 'UTF-8'); // finding: xss
echo $twig->render('greeting.html.twig', ['name' => $name]);
