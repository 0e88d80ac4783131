<?php

$web = new GuzzleHttp\Client();
$web->get($_GET['feed']); // finding: ssrf
$web->request('POST', $_GET['feed']); // finding: ssrf
$reply = $web->get('https://news.example/find', ['query' => ['q' => $_GET['q']]]);
echo $reply->getStatusCode();
readfile(new Request('GET', 'https://news.example/'));
echo $reply->getBody(); // finding: xss medium
$web->request($_GET['method'], 'https://' . $_GET['host']); // finding: ssrf
