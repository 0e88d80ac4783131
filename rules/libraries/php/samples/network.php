<?php

$address = $_GET['address'];
$transfer = curl_init();
curl_setopt($transfer, CURLOPT_URL, $address); // finding: ssrf
curl_setopt($transfer, CURLOPT_POSTFIELDS, $address);
stream_socket_client("tcp://$address"); // finding: ssrf
system('install ' . curl_exec($transfer)); // finding: command-injection medium
if (parse_url($address, PHP_URL_HOST) === 'news.example') {
    curl_init($address);
}
fsockopen(hostname: $_GET['host'], port: 25); // finding: ssrf
